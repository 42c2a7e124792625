import type { CasterDefinition } from '../src/chain/contract.js';
import { isFailure } from '../src/chain/failure.js';
import { limits } from '../src/chain/limits.js';
import type { Rule } from '../src/chain/options.js';
import { isDate } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import type { Bounds } from './support/checks/bounds.js';
import { textBounds, type TextBounds, type TextCaster } from './support/dates/bounded.js';
import { isInRange, isMidnight, isNearToday } from './support/dates/calendar.js';
import { dayReader, dayText, startOfHeldDay } from './support/dates/days.js';
import { checkReadable } from './support/dates/format.js';
import { DAY_LENGTH } from './support/dates/iso-scan.js';
import { readDateOptions, strictDates, textOrCount, type DateLike, type DateOptions } from './support/dates/options.js';
import { dateWriter } from './support/dates/write.js';
import { TEXT } from './support/text/text.js';

interface DateOnlyOptions extends DateOptions, Bounds<string | Date> {
  /** The zone in which a value with a time of day is given its day. Without one, such a value is refused. */
  timeZone?: string;
}

const DAY = { type: 'string', format: 'date' };

const isHeldDay = (value: unknown): value is string => !Number.isNaN(startOfHeldDay(value));

const aDay: Rule = [
  "a day such as '2024-03-10', or a Date at midnight UTC",
  (value) => (isDate(value) ? isInRange(value.getTime()) && isMidnight(value.getTime()) : isHeldDay(value)),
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
    const { format, epoch } = options;
    const [min, max] = [options.min, options.max].map((bound) => (isDate(bound) ? dayText(bound) : bound));
    const bounds = textBounds('date', { min, max });
    const passes = (value: unknown) =>
      isNearToday(startOfHeldDay(value)) && limits.scalarLength >= DAY_LENGTH && bounds.includes(value as string);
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
        if (direction === 'outbound') return dayWriter(options, bounds);
        if (format !== undefined) checkReadable(format);
        const read = bounds.around(dayReader(options));
        return format === undefined
          ? (value, context) => (passes(value) ? (value as string) : read(value, context))
          : read;
      },
    };
  },
);

function dayWriter({ format, ...options }: DateOptions, bounds: TextBounds): TextCaster {
  const readOther = dayReader(options);
  const read = bounds.around((value, context) => (isHeldDay(value) ? value : readOther(value, context)));
  if (format === undefined) return read;
  const write = dateWriter({ format, locale: options.locale, timeZone: 'UTC' });
  return (value, context) => {
    const day = read(value, context);
    return isFailure(day) ? day : write(new Date(startOfHeldDay(day)), context);
  };
}
