import type { Rule } from './options.js';

/** Used where no option names a locale, so that a result never depends on the machine's. */
export const DEFAULT_LOCALE = 'en-US';

const MOST_REMEMBERED = 200;

/** Remembers what is slow to build. The key may come from a request header, so the table is bounded. */
export function remembering<T>(build: (key: string) => T): (key: string) => T {
  const table = new Map<string, T>();
  return (key) => {
    let value = table.get(key);
    if (value === undefined) {
      if (table.size >= MOST_REMEMBERED) table.clear();
      table.set(key, (value = build(key)));
    }
    return value;
  };
}

function knownToIntl(expected: string, test: (name: string) => unknown): Rule {
  const isKnown = remembering((name) => {
    try {
      return Boolean(test(name));
    } catch {
      return false;
    }
  });
  return [expected, (value) => typeof value === 'string' && isKnown(value)];
}

// Intl would fall back to the machine's own locale for one that it does not know.
export const aLocale = knownToIntl(
  "a locale that Intl knows, such as 'de' or 'en-IN'",
  (locale) => Intl.NumberFormat.supportedLocalesOf(locale).length,
);

export const aTimeZone = knownToIntl(
  "a time zone such as 'Europe/Athens', 'UTC+2' or 'system'",
  (timeZone) =>
    timeZone === 'system' ||
    /^utc(?:[+-]1?\d(?::[0-5]\d)?|[+-]0\d(?::[0-5]\d)?)?$/i.test(timeZone) ||
    new Intl.DateTimeFormat('en', { timeZone }),
);
