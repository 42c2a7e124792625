import { DAY_MS, startOfDay, timeOfDay, weekdayOf } from './calendar.js';

/** What a value says about a date. */
export interface Reading {
  /** The time on the wall clock, as if it were UTC. NaN if the text has a known shape, but no such time exists. */
  readonly wallClock: number;
  /** The offset from UTC in milliseconds, if it states one. */
  readonly offset: number | undefined;
  /** The time zone, if it names one. */
  readonly zone: string | undefined;
}

export const reading = (wallClock: number, offset?: number, zone?: string): Reading => ({
  wallClock: Number.isNaN(offset) ? NaN : wallClock,
  offset,
  zone,
});

/** The parts that date text may state. One that it states wrongly is NaN. */
export class Fields {
  /** 0 before Christ, 1 after. */
  era: number | undefined;
  year: number | undefined;
  quarter: number | undefined;
  month: number | undefined;
  day: number | undefined;
  dayOfYear: number | undefined;
  weekYear: number | undefined;
  week: number | undefined;
  /** From 1 for Monday. */
  weekday: number | undefined;
  hour: number | undefined;
  /** The hour as a twelve-hour clock shows it. */
  hour12: number | undefined;
  /** 0 before noon, 1 after. */
  half: number | undefined;
  minute: number | undefined;
  second: number | undefined;
  millisecond: number | undefined;
  offset: number | undefined;
}

/** Parts that are left out are the first of their kind. Parts that contradict each other make a time that does not exist. */
export function readingFrom(fields: Fields, zone?: string): Reading {
  const { era = 1, quarter, weekday, minute = 0, second = 0, millisecond = 0, offset } = fields;
  const day = dayOf(fields);
  const isConsistent =
    era === 1 &&
    (weekday === undefined || weekday === weekdayOf(day)) &&
    (quarter === undefined || quarter === Math.floor(new Date(day).getUTCMonth() / 3) + 1);
  return reading(isConsistent ? day + timeOfDay(hourOf(fields), minute, second, millisecond) : NaN, offset, zone);
}

function dayOf({
  year = NaN,
  quarter = 1,
  month,
  day = 1,
  dayOfYear,
  weekYear,
  week = 1,
  weekday = 1,
}: Fields): number {
  if (weekYear !== undefined) {
    // An ISO week belongs to the year that has its Thursday.
    const january4 = startOfDay(weekYear, 1, 4);
    const thursday = january4 + (4 - weekdayOf(january4) + (week - 1) * 7) * DAY_MS;
    return inYear(thursday, weekYear) + (weekday - 4) * DAY_MS;
  }
  if (dayOfYear !== undefined) return inYear(startOfDay(year, 1, 1) + (dayOfYear - 1) * DAY_MS, year);
  return startOfDay(year, month ?? quarter * 3 - 2, day);
}

const inYear = (day: number, year: number) => (new Date(day).getUTCFullYear() === year ? day : NaN);

function hourOf({ hour, hour12, half }: Fields): number {
  if (half === undefined) return hour ?? hour12 ?? 0;
  const isOnDial = hour12 !== undefined && hour12 >= 1 && hour12 <= 12;
  const result = hour ?? (isOnDial ? (hour12 % 12) + half * 12 : (hour12 ?? half * 12));
  // `13:30 PM` is odd but clear. `13:30 AM` is not.
  return Math.floor(result / 12) === half ? result : NaN;
}

/** The milliseconds of the digits after a second's point. Further digits are cut. */
export const millisecondsOf = (fraction: string): number => Number(fraction.padEnd(3, '0').slice(0, 3));
