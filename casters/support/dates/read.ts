import type { CastContext } from '../../../src/chain/contract.js';
import { isFailure, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { blank, tooLong, wrongType } from '../../../src/chain/refusals.js';
import { isDate } from '../../../src/chain/values.js';
import { DAY_MS, isInRange, YEAR_10000 } from './calendar.js';
import { LONGEST_SCANNED, scanIso } from './iso-scan.js';
import type { DateOptions } from './options.js';
import { parseDateText, parseWithFormat } from './parse-text.js';
import { reading, type Reading } from './reading.js';
import { noSuchDate, notIsoText, outsideTheYears, skippedTime, unreadable } from './refusals.js';
import { isCount, readCount } from './timestamps.js';
import { instantIn, zoneNamed } from './zones.js';

export interface ReadOptions extends DateOptions {
  /** Narrows the text that is read to ISO text and the format. */
  readonly isStrict: boolean;
  /** Whether ISO text is read beside the format. */
  readonly takesIso?: (text: string, format: string) => boolean;
}

/** A format that starts with the year may mean another order, so beside it ISO text must be as a Date writes it. */
const isPlainlyIso = (text: string, format: string) => !format.startsWith('y') || /z$/i.test(text);

const ISO =
  /^\d{4}(?:-\d\d-\d\d|-?W\d\d-?\d|-?\d{3}|\d{4})(?:[T ]\d\d(?::?\d\d(?::?\d\d(?:[.,]\d+)?)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?(?:\[[^[\]]+\])*)?$/i;

/** The way from a value to a Date. */
export function dateReader(
  given: DateOptions,
  isStrict = false,
): (value: unknown, context: CastContext) => Date | Failure {
  const { format, timeZone, locale } = given;
  const options = { ...given, isStrict };
  const readPlainly = (value: unknown, context: CastContext) => {
    const read = readingOf(value, options, locale ?? context.locale);
    const instant = isFailure(read) ? read : instantOf(read, timeZone ?? context.timeZone, value);
    return typeof instant === 'number' ? new Date(instant) : instant;
  };
  if (format !== undefined || limits.scalarLength < LONGEST_SCANNED) return readPlainly;
  return (value, context) => {
    const instant = typeof value === 'string' ? scanIso(value, (timeZone ?? context.timeZone) === undefined) : NaN;
    // The scanner reads no early year, but an offset may carry the last one over.
    return instant < YEAR_10000 ? new Date(instant) : readPlainly(value, context);
  };
}

/** What a value says, before any zone is applied to it. */
export function readingOf(value: unknown, options: ReadOptions, locale: string | undefined): Reading | Failure {
  if (isDate(value)) return isInRange(value.getTime()) ? reading(value.getTime(), 0) : outsideTheYears(value);
  if (typeof value !== 'string' && typeof value !== 'number') return wrongType('a date', value);
  if (typeof value === 'string' && value.length > limits.scalarLength) return tooLong();
  const read = readScalar(value, options, locale);
  if (isFailure(read)) return read;
  if (Number.isNaN(read.wallClock)) return noSuchDate(value);
  // An offset may yet carry it into the years.
  return isInRange(read.wallClock + DAY_MS) || isInRange(read.wallClock - DAY_MS) ? read : outsideTheYears(value);
}

function readScalar(value: string | number, options: ReadOptions, locale: string | undefined): Reading | Failure {
  const { format, epoch, isStrict, takesIso = isPlainlyIso } = options;
  const text = String(value).trim();
  if (text === '') return blank('a date', value);
  const formatted = format === undefined ? undefined : parseWithFormat(text, format, locale);
  if (formatted) return formatted;

  const takesCounts = format === undefined || epoch !== undefined;
  if (takesCounts && (typeof value === 'number' || (!isStrict && isCount(text, epoch)))) return readCount(value, epoch);
  if (isStrict && !ISO.test(text)) return format === undefined ? notIsoText(value) : unreadable(text, value, format);
  if (format === undefined) return parseDateText(text, locale) ?? unreadable(text, value, format, locale);
  const isIso = /^\d{4}-\d\d-\d\d/.test(text) && takesIso(text, format);
  return (isIso ? parseDateText(text, undefined) : undefined) ?? unreadable(text, value, format);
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
