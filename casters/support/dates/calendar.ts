export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;
const YEAR_0 = -62_167_219_200_000;
const YEAR_1800 = -5_364_662_400_000;
const YEAR_2200 = 7_258_118_400_000;
const YEAR_10000 = 253_402_300_800_000;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

/** Whether the time lies in the years 0 to 9999, which ISO text can hold. */
export const isInRange = (time: number): boolean => time >= YEAR_0 && time < YEAR_10000;

/** Whether the time lies in the years 1800 to 2199, which need no second look. NaN does not. */
export const isNearToday = (time: number): boolean => time >= YEAR_1800 && time < YEAR_2200;

/** From 1 for Monday. 1970 began on a Thursday. */
export const weekdayOf = (time: number): number => ((((Math.floor(time / DAY_MS) + 3) % 7) + 7) % 7) + 1;

export const isMidnight = (time: number): boolean => time % DAY_MS === 0;

/** What `dayNumber` gives for a day that does not exist. NaN would take it out of integer arithmetic. */
export const NO_DAY = -1_000_000;

/** The days from 1970 to a day, or `NO_DAY`, where `Date.UTC` would carry over. The year is in two parts, as in text. */
export function dayNumber(century: number, years: number, month: number, day: number): number {
  if ((century | years | (month - 1) | (12 - month) | (day - 1)) < 0) return NO_DAY;
  const leapDay = Number(((years || century) & 3) === 0);
  const dayOfYear = (DAYS_BEFORE_MONTH[month - 1] ?? 0) + (leapDay & Number(month > 2)) + day;
  if (dayOfYear > (DAYS_BEFORE_MONTH[month] ?? 0) + (leapDay & Number(month > 1))) return NO_DAY;
  const past = century * 100 + years - 1;
  const pastCenturies = century - Number(years === 0);
  return past * 365 + (past >> 2) - pastCenturies + (pastCenturies >> 2) + dayOfYear - 1 - DAYS_BEFORE_1970;
}

/** The milliseconds from 1970 to the start of a day, or NaN. */
export function startOfDay(year: number, month: number, day: number): number {
  const century = Math.floor(year / 100);
  const days = dayNumber(century, year - century * 100, month, day);
  return days === NO_DAY || Number.isNaN(year + month + day) ? NaN : days * DAY_MS;
}

/** The milliseconds since midnight. NaN if no clock shows that time, though `24:00` may end a day. */
export function timeOfDay(hour: number, minute: number, second: number, millisecond: number): number {
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
  return minute <= 59 && second <= 59 && time <= DAY_MS ? time : NaN;
}

/** The hour of the day for one on a twelve-hour clock, or NaN. */
export function hourOfDay(hour: number, isAfternoon: boolean): number {
  return hour >= 1 && hour <= 12 ? (hour % 12) + (isAfternoon ? 12 : 0) : NaN;
}

/** An offset from UTC in milliseconds, from the parts of text such as `-05:30`. NaN if there is no such offset. */
export function offsetFrom(sign: string, hours = '0', minutes = '0', seconds = '0'): number {
  const size = timeOfDay(Number(hours), Number(minutes), Number(seconds), 0);
  return size < DAY_MS ? (sign === '+' ? size : 0 - size) : NaN;
}
