import type { CastContext } from '../../../src/chain/contract.js';
import { isFailure, type Failure } from '../../../src/chain/failure.js';
import { isDate } from '../../../src/chain/values.js';
import { isoText } from '../../../src/data/iso-text.js';
import { isInRange, isMidnight } from './calendar.js';
import { DAY_LENGTH, scanIso } from './iso-scan.js';
import type { DateOptions } from './options.js';
import { instantOf, valueReader } from './read.js';
import { notADate, outsideTheYears } from './refusals.js';
import { zoneNamed } from './zones.js';

export const dayText = (date: Date): string => isoText(date).slice(0, DAY_LENGTH);

/** The start of a day that is written as `DateOnly` holds it, or NaN. */
export const startOfHeldDay = (value: unknown): number =>
  typeof value === 'string' && value.length === DAY_LENGTH ? scanIso(value) : NaN;

/** The way from a value to the text of its day. */
export function dayReader(
  options: DateOptions,
  isStrict = false,
): (value: unknown, context: CastContext) => string | Failure {
  // The text that it gives is read beside a format, unless that has the day between the year and the month.
  const readValue = valueReader(options, isStrict, /^y[^ML]*d/.test(options.format ?? ''));
  return (value, context) => {
    const read = readValue(value, context);
    if (isFailure(read)) return read;
    let { wallClock } = read;
    if (!isMidnight(wallClock)) {
      const timeZone = options.timeZone ?? context.timeZone;
      if (timeZone === undefined) return hasTimeOfDay(value);
      const instant = instantOf(read, timeZone, value);
      if (isFailure(instant)) return instant;
      wallClock = instant + zoneNamed(timeZone).offsetAt(instant);
    }
    return isInRange(wallClock) ? dayText(new Date(wallClock)) : outsideTheYears(value);
  };
}

function hasTimeOfDay(value: unknown): Failure {
  const advice = `the timeZone option says in which zone to take its day${isDate(value) ? "; 'system' is the machine's" : ''}`;
  return notADate('a day with no time, such as 2024-03-10', value, { reason: 'time_of_day' }, advice);
}
