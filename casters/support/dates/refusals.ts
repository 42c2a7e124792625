import { refuse, type Failure } from '../../../src/chain/failure.js';
import type { Params } from '../../../src/chain/issue.js';

export function notADate(expected: string, value: unknown, facts?: Params, advice?: string): Failure {
  const params = { expected: 'date', ...facts };
  return refuse(`expected ${expected}`, { code: 'invalid_date', params, advice, value, quote: true });
}

export const noSuchDate = (value: unknown): Failure =>
  notADate('a date and time that exist', value, { reason: 'nonexistent' });

export const outsideTheYears = (value: unknown): Failure =>
  notADate('a valid date in the years 0 to 9999', value, { reason: 'years' });

/** `timeZone` is left out where it came with the value, which a message must not repeat. */
export function skippedTime(value: unknown, timeZone: string | undefined): Failure {
  const expected = `a time that exists in ${timeZone ?? 'its zone'}; its clocks skip this one`;
  return notADate(expected, value, { reason: 'skipped', timeZone });
}

export function otherCalendar(value: unknown, locale: string): Failure {
  const advice = `the locale ${locale} has another calendar, which is not read; -u-ca-gregory after it allows this year`;
  return notADate('a date of the Gregorian calendar', value, { reason: 'calendar' }, advice);
}

const EXAMPLES = 'such as 2024-03-10 or 2024-03-10T14:30:00Z';

export const notIsoText = (value: unknown): Failure => notADate(`an ISO 8601 date, ${EXAMPLES}`, value);

/** For text in no known shape. It names the option that would read it. */
export function unreadable(text: string, value: unknown, format?: string, locale?: string): Failure {
  if (format !== undefined) return notADate(`a date in the format ${format}`, value, { format });
  if (/^\d\d?[./-] ?\d\d?[./-] ?\d\d(?!\d)/.test(text))
    return notADate(
      'a date with a four-digit year',
      value,
      { reason: 'short_year' },
      'two digits need the format option',
    );
  if (/^\d\d?[./-] ?\d\d?[./-]/.test(text)) {
    const advice = `day-first or month-first text needs the format${locale ? '' : ' or locale'} option`;
    return notADate('a date with the year first, such as 2024-03-10', value, { reason: 'ambiguous' }, advice);
  }
  const advice = 'digits alone need the epoch option for a timestamp or a spreadsheet day, or the format option';
  return notADate(`a date, ${EXAMPLES}`, value, undefined, /^-?\d+(?:\.\d+)?$/.test(text) ? advice : undefined);
}
