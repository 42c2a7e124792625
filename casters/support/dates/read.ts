import type { CastContext } from '../../../src/chain/contract.js';
import { isFailure, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { DEFAULT_LOCALE, remembering } from '../../../src/chain/locales.js';
import { blank, tooLong, wrongType } from '../../../src/chain/refusals.js';
import { isDate } from '../../../src/chain/values.js';
import { DAY_MS, isInRange, isNearToday } from './calendar.js';
import { digitScanner } from './digit-scan.js';
import { LONGEST_SCANNED, scanIso } from './iso-scan.js';
import { isOfOtherCalendar } from './language.js';
import type { DateOptions } from './options.js';
import { formatParser } from './parse-format.js';
import { localScanner } from './parse-local.js';
import { parseDateText } from './parse-text.js';
import { reading, type Reading } from './reading.js';
import { noSuchDate, notIsoText, otherCalendar, outsideTheYears, skippedTime, unreadable } from './refusals.js';
import { isCount, readCount } from './timestamps.js';
import { instantIn, zoneNamed } from './zones.js';

type Reader<Result> = (value: unknown, context: CastContext) => Result | Failure;

/** The way from a value to a Date. */
export function dateReader(options: DateOptions, isStrict = false): Reader<Date> {
  const { format, timeZone } = options;
  // A format that starts with the year may mean another order, so beside it ISO text must be as a Date writes it.
  const readValue = valueReader(options, isStrict, format?.startsWith('y'));
  const readPlainly: Reader<Date> = (value, context) => {
    const read = readValue(value, context);
    const instant = isFailure(read) ? read : instantOf(read, timeZone ?? context.timeZone, value);
    return typeof instant === 'number' ? new Date(instant) : instant;
  };
  if (format !== undefined || limits.scalarLength < LONGEST_SCANNED) return readPlainly;
  return (value, context) => {
    const instant = typeof value === 'string' ? scanIso(value, timeZone ?? context.timeZone) : NaN;
    return isNearToday(instant) ? new Date(instant) : readPlainly(value, context);
  };
}

const ISO =
  /^\d{4}(?:-\d\d-\d\d|-?W\d\d-?\d|-?\d{3}|\d{4})(?:[T ]\d\d(?::?\d\d(?::?\d\d(?:[.,]\d+)?)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?(?:\[[^[\]]+\])?)?$/i;

/**
 * The way from a value to what it says, before any zone is applied. With `isStrict`, text must be ISO text or in the
 * format. With `isoNeedsZ`, ISO text is read beside the format only if it ends in `Z`.
 */
export function valueReader(options: DateOptions, isStrict: boolean, isoNeedsZ = false): Reader<Reading> {
  const { format, epoch } = options;
  const parserFor = format === undefined ? undefined : remembering((locale) => formatParser(format, locale));
  const scanFormat = format === undefined ? undefined : digitScanner(format);
  const takesCounts = format === undefined || epoch !== undefined;

  const readScalar = (value: string | number, locale: string | undefined): Reading | Failure => {
    if (typeof value === 'number' && !parserFor) return readCount(value, epoch);
    const text = String(value).trim();
    if (text === '') return blank('a date', value);
    const scan = parserFor || isStrict || locale === undefined ? scanFormat : localScanner(locale);
    const wallClock = scan?.(text) ?? NaN;
    if (!Number.isNaN(wallClock)) return reading(wallClock);
    const formatted = parserFor?.(locale ?? DEFAULT_LOCALE)(text);
    if (formatted) return formatted;
    if (takesCounts && (typeof value === 'number' || (!isStrict && isCount(text, epoch))))
      return readCount(value, epoch);
    if (isStrict && !ISO.test(text)) return parserFor ? unreadable(text, value, format) : notIsoText(value);
    if (!parserFor) return parseDateText(text, locale) ?? unreadable(text, value, format, locale);
    const isIso = /^\d{4}-\d\d-\d\d/.test(text) && (!isoNeedsZ || /z$/i.test(text));
    return (isIso ? parseDateText(text, undefined) : undefined) ?? unreadable(text, value, format);
  };

  return (value, context) => {
    if (typeof value !== 'string' && typeof value !== 'number') {
      if (!isDate(value)) return wrongType('a date', value);
      return isInRange(value.getTime()) ? reading(value.getTime(), 0) : outsideTheYears(value);
    }
    if (typeof value === 'string' && value.length > limits.scalarLength) return tooLong();
    const locale = options.locale ?? context.locale;
    const read = readScalar(value, locale);
    return isFailure(read) || isNearToday(read.wallClock) ? read : (refusalOfYear(read, locale, value) ?? read);
  };
}

function refusalOfYear(
  { wallClock, offset }: Reading,
  locale: string | undefined,
  value: unknown,
): Failure | undefined {
  if (Number.isNaN(wallClock)) return noSuchDate(value);
  // An offset may yet carry it into the years.
  if (!isInRange(wallClock + DAY_MS) && !isInRange(wallClock - DAY_MS)) return outsideTheYears(value);
  // A timestamp, or text in UTC, was written by a program.
  if (locale === undefined || offset === 0) return undefined;
  return isOfOtherCalendar(new Date(wallClock).getUTCFullYear(), locale) ? otherCalendar(value, locale) : undefined;
}

/** An offset fixes the instant. Without one, the zone that the value names counts, and then `timeZone`. */
export function instantOf(
  { wallClock, offset, zone }: Reading,
  timeZone: string | undefined,
  value: unknown,
): number | Failure {
  const name = offset === undefined ? (zone ?? timeZone) : undefined;
  const instant = name === undefined ? wallClock - (offset ?? 0) : instantIn(zoneNamed(name), wallClock);
  if (Number.isNaN(instant)) return skippedTime(value, zone === undefined ? timeZone : undefined);
  return isInRange(instant) ? instant : outsideTheYears(value);
}
