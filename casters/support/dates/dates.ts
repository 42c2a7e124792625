import { DateTime, type LocaleOptions } from 'luxon';
import type { CastContext } from '../../../src/chain/contract.js';
import { refuse, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { aLocale, aTimeZone, DEFAULT_LOCALE, remembering } from '../../../src/chain/locales.js';
import { oneOf, readArguments, type Rule } from '../../../src/chain/options.js';
import { blank, tooLong, wrongType } from '../../../src/chain/refusals.js';
import type { CasterOptions } from '../../../src/chain/step.js';
import type { JsonSchema } from '../../../src/chain/step-schema.js';
import { isBlank, isDate } from '../../../src/chain/values.js';
import { isoText } from '../../../src/data/iso-text.js';
import { checkFormat } from './format.js';
import { LONGEST_SCANNED, scanIso } from './iso-scan.js';
import { IMPOSSIBLE, parseDateText, parseWithFormat, type Parsed, type Reading } from './parse-text.js';

/** The options of `DateTime` and `DateTimeString`. */
export interface DateOptions extends CasterOptions {
  /** A luxon format, such as `'dd.MM.yyyy'`. */
  format?: string;
  /** The zone of text that names none, and of formatted text. Default: UTC, whatever the machine's zone. */
  timeZone?: string;
  /** The language of month names and, without a format, the order of day and month. */
  locale?: string;
  /** The unit of Unix timestamps. Default: seconds. */
  epoch?: 's' | 'ms';
}

export type DateLike = Date | string | number;

export const ISO_TEXT: JsonSchema = { type: 'string', format: 'date-time' };

const aFormat: Rule = ["a luxon format, such as 'dd.MM.yyyy'", (value) => typeof value === 'string' && !isBlank(value)];

export function readDateOptions(format?: string | DateOptions, given?: DateOptions): DateOptions {
  const rules = { format: aFormat, timeZone: aTimeZone, locale: aLocale, epoch: oneOf('s', 'ms') };
  const options = readArguments('format', format, given, rules);
  if (options.format !== undefined) checkFormat(options.format);
  return options;
}

const YEAR_0 = -62_167_219_200_000;
const YEAR_10000 = 253_402_300_800_000;
const isInRange = (instant: number) => instant >= YEAR_0 && instant < YEAR_10000;

export function dateReader(options: DateOptions): (value: unknown, context: CastContext) => Date | Failure {
  const { format, timeZone, locale, epoch } = options;
  const readPlainly = (value: unknown, context: CastContext) => {
    const instant = instantOf(value, {
      format,
      epoch,
      timeZone: timeZone ?? context.timeZone,
      locale: locale ?? context.locale,
    });
    if (typeof instant !== 'number') return instant;
    return isInRange(instant) ? new Date(instant) : notADate('a valid date in the years 0 to 9999', value);
  };
  if (format !== undefined || limits.scalarLength < LONGEST_SCANNED) return readPlainly;
  return (value, context) => {
    const instant = typeof value === 'string' ? scanIso(value, (timeZone ?? context.timeZone) === undefined) : NaN;
    // The scanner reads no early year, but an offset may carry the last one over.
    return instant < YEAR_10000 ? new Date(instant) : readPlainly(value, context);
  };
}

/** Spelled out, so that an application's `Settings` of luxon change nothing. */
const styleOf = /* @__PURE__ */ remembering((locale): LocaleOptions => {
  const { numberingSystem } = new Intl.NumberFormat(locale).resolvedOptions();
  return { locale, numberingSystem, outputCalendar: 'gregory' };
});

export function dateWriter({
  format,
  timeZone,
  locale,
  epoch,
}: DateOptions): (value: unknown, context: CastContext) => string | Failure {
  const read = dateReader({ timeZone, locale, epoch });
  return (value, context) => {
    const date = isDate(value) && isInRange(value.getTime()) ? value : read(value, context);
    if (!isDate(date)) return date;
    const zone = timeZone ?? context.timeZone;
    if (format === undefined && zone === undefined) return isoText(date);
    const zoned = DateTime.fromJSDate(date, { zone: zone ?? 'utc' });
    // ISO text has no room for the seconds of an offset from before standard time.
    if (format === undefined) return (Number.isInteger(zoned.offset) && zoned.toISO()) || isoText(date);
    return zoned.reconfigure(styleOf(locale ?? context.locale ?? DEFAULT_LOCALE)).toFormat(format);
  };
}

/** The plain conversion, to milliseconds since 1970. */
export function instantOf(value: unknown, options: DateOptions): number | Failure {
  if (isDate(value)) return value.getTime();
  if (typeof value !== 'string' && typeof value !== 'number') return wrongType('a date', value);
  if (typeof value === 'string' && value.length > limits.scalarLength) return tooLong();
  const text = String(value).trim();
  if (text === '') return blank('a date', value);
  const { format, locale, epoch, timeZone } = options;

  let parsed: Parsed = format === undefined ? undefined : parseWithFormat(text, format, locale);
  // Without `epoch`, fewer or more digits in text are more likely `20240310` or `202403101200` than seconds.
  const looksLikeTimestamp = epoch
    ? /^-?\d+$/.test(text)
    : format === undefined && (typeof value === 'number' || /^\d{9,10}$/.test(text));
  if (parsed === undefined && looksLikeTimestamp) return fromTimestamp(value, epoch);
  // Beside a format, ISO text is read too, unless the format itself starts with the year and may mean another order.
  if (format === undefined) parsed = parseDateText(text, locale);
  else if (/^\d{4}-\d\d-\d\d/.test(text) && (!format.startsWith('y') || /z$/i.test(text)))
    parsed ??= parseDateText(text, undefined);

  if (parsed === undefined) return notADate(expectation(text, options), value);
  if (parsed === IMPOSSIBLE) return notADate('a date and time that exist', value);
  return toInstant(parsed, timeZone) ?? notADate(`a time that exists in ${timeZone}; its clocks skip this one`, value);
}

function fromTimestamp(value: string | number, epoch: DateOptions['epoch']): number | Failure {
  const count = Number(value);
  if (!Number.isInteger(count)) return notADate('a date or a whole Unix timestamp', value);
  if (epoch === 'ms') return count;
  const isLikelyMs = !isInRange(count * 1000) && isInRange(count);
  return isLikelyMs
    ? notADate("a Unix timestamp in seconds; milliseconds need the option epoch: 'ms'", value)
    : count * 1000;
}

function expectation(text: string, { format, locale }: DateOptions): string {
  if (format !== undefined) return `a date in the format ${format}`;
  if (/^\d\d?[./-] ?\d\d?[./-] ?\d\d(?!\d)/.test(text))
    return 'a date with a four-digit year; two digits need the format option';
  if (/^\d\d?[./-] ?\d\d?[./-]/.test(text))
    return `a date with the year first; day-first or month-first text needs the format${locale ? '' : ' or locale'} option`;
  return /^-?\d+$/.test(text)
    ? 'a date; digits alone need the epoch option for a timestamp, or the format option'
    : 'a date, such as 2024-03-10 or 2024-03-10T14:30:00Z';
}

/** A time that occurs twice is the earlier one. One that is skipped gives nothing, unless a day starts with it. */
function toInstant({ wallClock, offsetMinutes }: Reading, zone: string | undefined): number | undefined {
  if (offsetMinutes !== undefined || zone === undefined) return Math.round(wallClock - (offsetMinutes ?? 0) * 60_000);
  const wall = DateTime.fromMillis(wallClock, { zone: 'utc' });
  const local = wall.setZone(zone, { keepLocalTime: true });
  const isSkipped =
    local.day !== wall.day ||
    (wallClock % 86_400_000 !== 0 && (local.hour !== wall.hour || local.minute !== wall.minute));
  return isSkipped ? undefined : Math.min(...local.getPossibleOffsets().map((candidate) => candidate.toMillis()));
}

function notADate(expected: string, value: unknown): Failure {
  return refuse(`expected ${expected}`, { code: 'invalid_date', value, quote: true });
}
