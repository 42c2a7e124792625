import type { CastContext, CasterDefinition } from '../src/chain/contract.js';
import { isFailure, type Failure } from '../src/chain/failure.js';
import { limits } from '../src/chain/limits.js';
import type { Rule } from '../src/chain/options.js';
import { isDate } from '../src/chain/values.js';
import { isoText } from '../src/data/iso-text.js';
import { defineCaster } from '../src/engine/declare/define.js';
import type { Bounds } from './support/checks/bounds.js';
import { textBounds } from './support/dates/bounded.js';
import { isInRange, isMidnight } from './support/dates/calendar.js';
import { checkReadable } from './support/dates/format.js';
import { scanIso } from './support/dates/iso-scan.js';
import { readDateOptions, strictDates, textOrCount, type DateLike, type DateOptions } from './support/dates/options.js';
import { instantOf, readingOf } from './support/dates/read.js';
import { notADate, outsideTheYears } from './support/dates/refusals.js';
import { dateWriter } from './support/dates/write.js';
import { zoneNamed } from './support/dates/zones.js';
import { TEXT } from './support/text/text.js';

interface DateOnlyOptions extends DateOptions, Bounds<string | Date> {
  /** The zone in which a value with a time of day is given its day. Without one, such a value is refused. */
  timeZone?: string;
}

const DAY = { type: 'string', format: 'date' };
const DAY_LENGTH = 10;

const dayText = (date: Date) => isoText(date).slice(0, DAY_LENGTH);
const isDayText = (value: unknown): value is string =>
  typeof value === 'string' && value.length === DAY_LENGTH && !Number.isNaN(scanIso(value, true));

const aDay: Rule = [
  "a day such as '2024-03-10', or a Date at midnight UTC",
  (value) => (isDate(value) ? isInRange(value.getTime()) && isMidnight(value.getTime()) : isDayText(value)),
];

/**
 * Reads a calendar day and holds it as `'1990-06-15'`, which no time zone can shift. It reads what `DateTime` reads,
 * but a time other than midnight needs a `timeZone`. As an outbound step it formats.
 *
 * @example
 * class PersonDto extends BaseDto {
 *   \@DateOnly('dd.MM.yyyy', { min: '1900-01-01' }) birthday!: string; // '15.06.1990' gives '1990-06-15'
 * }
 */
export const DateOnly = /* @__PURE__ */ defineCaster(
  'DateOnly',
  (first?: string | DateOnlyOptions, given?: DateOnlyOptions): CasterDefinition<DateLike, string> => {
    const options = readDateOptions(first, given, { min: aDay, max: aDay });
    const { format, locale, epoch } = options;
    const [min, max] = [options.min, options.max].map((bound) => (isDate(bound) ? dayText(bound) : bound));
    const bounds = textBounds('date', { min, max });
    const passes = (value: unknown) => isDayText(value) && limits.scalarLength >= DAY_LENGTH && bounds.includes(value);
    return {
      neverThrows: true,
      refusesNull: true,
      schema: ({ direction }) => ({
        accepts: epoch === undefined ? (format === undefined ? DAY : TEXT) : textOrCount(epoch),
        gives: direction === 'inbound' || format === undefined ? DAY : TEXT,
      }),
      ...(format === undefined && { passes }),
      whenStrict: {
        ...strictDates(options, bounds.around(dayReader(options, true))),
        ...(format === undefined && epoch === undefined && { accepts: DAY }),
      },
      compile({ direction }) {
        if (format === undefined) return bounds.around(dayReader(options));
        if (direction === 'inbound') {
          checkReadable(format);
          return bounds.around(dayReader(options));
        }
        const read = bounds.around(dayReader({ ...options, format: undefined }));
        const write = dateWriter({ format, locale, timeZone: 'UTC' });
        return (value, context) => {
          const day = read(value, context);
          return isFailure(day) ? day : write(new Date(day), context);
        };
      },
    };
  },
);

/** The text that it holds is read beside a format, unless that has the day between the year and the month. */
const takesIso = (text: string, format: string) => !/^y[^ML]*d/.test(format) || /z$/i.test(text);

function dayReader(options: DateOptions, isStrict = false): (value: unknown, context: CastContext) => string | Failure {
  const rules = { ...options, isStrict, takesIso };
  return (value, context) => {
    const read = readingOf(value, rules, options.locale ?? context.locale);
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
