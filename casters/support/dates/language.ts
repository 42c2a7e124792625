import { remembering } from '../../../src/chain/locales.js';

export type Style = Intl.DateTimeFormatOptions;
export type NamedPart = 'month' | 'weekday' | 'dayPeriod' | 'era';

/** How a locale writes dates of the Gregorian calendar. */
export interface Language {
  /** The locale as Intl resolves it. Unlike the tags that a request may send, there are only so many. */
  readonly locale: string;
  readonly numberingSystem: string;
  /** Its own digits, from 0 to 9. */
  readonly digits: readonly string[];
  /** By how many years its own calendar is ahead: 543 for Thai, and 0 for most. */
  readonly yearsAhead: number;
  readonly isGregorian: boolean;
  readonly formatter: (style: Style) => Intl.DateTimeFormat;
}

export const languageOf: (tag: string) => Language = /* @__PURE__ */ remembering((tag): Language => {
  const { locale, calendar } = new Intl.DateTimeFormat(tag).resolvedOptions();
  if (locale !== tag) return languageOf(locale);
  const numbers = new Intl.NumberFormat(locale);
  const { numberingSystem } = numbers.resolvedOptions();
  const ownYears = new Intl.DateTimeFormat('en', { calendar, year: 'numeric', timeZone: 'UTC' });
  const formatter = remembering((style) => {
    const options = { ...(JSON.parse(style) as Style), calendar: 'gregory', numberingSystem, timeZone: 'UTC' };
    return new Intl.DateTimeFormat(locale, options);
  });
  return {
    locale,
    numberingSystem,
    digits: Array.from({ length: 10 }, (_, digit) => numbers.format(digit)),
    yearsAhead: Number(/\d+/.exec(ownYears.format(Date.UTC(2000, 6)))?.[0]) - 2000,
    isGregorian: calendar === 'gregory',
    formatter: (style) => formatter(JSON.stringify(style)),
  };
});

/** An instant for each value that a part can have. 1 January 2024 was a Monday. */
const SAMPLES: Record<NamedPart, [count: number, instant: (index: number) => number]> = {
  month: [12, (index) => Date.UTC(2024, index)],
  weekday: [7, (index) => Date.UTC(2024, 0, 1 + index)],
  dayPeriod: [24, (index) => Date.UTC(2024, 0, 1, index)],
  era: [2, (index) => Date.UTC(index * 4000 - 2000, 0)],
};

export function samplesOf(part: NamedPart): number[] {
  const [length, instant] = SAMPLES[part];
  return Array.from({ length }, (_, index) => instant(index));
}

/** The names of the months, of the weekdays, of each hour's half of the day, or of the eras, as a style has them. */
export function namesOf(language: Language, part: NamedPart, style: Style): string[] {
  const formatter = language.formatter(style);
  return samplesOf(part).map(
    (instant) => formatter.formatToParts(instant).find(({ type }) => type === part)?.value ?? '',
  );
}

const NOT_PLAIN = /[^ -~]/;

/** Text with Latin digits, plain spaces and no direction marks, as people type what Intl writes. */
export function plainText(text: string, locale: string): string {
  if (!NOT_PLAIN.test(text)) return text;
  const spaced = text.replace(/\p{Cf}/gu, '').replace(/\s/g, ' ');
  const { digits, numberingSystem } = languageOf(locale);
  return numberingSystem === 'latn'
    ? spaced
    : digits.reduce((rest, digit, value) => rest.replaceAll(digit, String(value)), spaced);
}

const YEARS_IN_USE = 200;

/** Whether a year that is far from today would be near it in the locale's own calendar, as 1402 is in Persian. */
export function isOfOtherCalendar(year: number, locale: string): boolean {
  const { isGregorian, yearsAhead } = languageOf(locale);
  return !isGregorian && Math.abs(year - 2000) > YEARS_IN_USE && Math.abs(year - 2000 - yearsAhead) <= YEARS_IN_USE;
}
