import type { Failure } from '../../../src/chain/failure.js';
import { DAY_MS, isInRange, startOfDay } from './calendar.js';
import type { Epoch } from './options.js';
import { reading, type Reading } from './reading.js';
import { notADate } from './refusals.js';

/** Whether text is a count from the epoch. */
export function isCount(text: string, epoch: Epoch | undefined): boolean {
  // After fewer than four digits, a point or a comma may group thousands.
  if (epoch === 'excel') return /^(?:\d+|\d{4,}[.,]\d+)$/.test(text);
  // Without `epoch`, fewer or more digits are more likely `20240310` or `202403101200` than seconds.
  return (epoch ? /^-?\d+$/ : /^\d{9,10}$/).test(text);
}

export function readCount(value: string | number, epoch: Epoch | undefined): Reading | Failure {
  const count = typeof value === 'number' ? value : Number(value.replace(',', '.'));
  if (epoch === 'excel') return readSerial(count, value);
  const advice = epoch === undefined ? otherMeaningOf(count) : undefined;
  if (!Number.isInteger(count)) return notADate('a date or a whole Unix timestamp', value, undefined, advice);
  if (advice)
    return notADate('a date such as 2024-03-10, as this number has several meanings', value, AMBIGUOUS, advice);
  if (epoch === 'ms') return reading(count, 0);
  const isLikelyMs = !isInRange(count * 1000) && isInRange(count);
  return isLikelyMs
    ? notADate('a Unix timestamp in seconds', value, undefined, "milliseconds need the option epoch: 'ms'")
    : reading(count * 1000, 0);
}

const AMBIGUOUS = { reason: 'ambiguous' };

/** Day 0 of a spreadsheet, 30 December 1899, for days after February 1900. */
const SERIAL_0 = -2_209_161_600_000;
/** Spreadsheets count a 29 February 1900, which there was not. */
const FALSE_LEAP_DAY = 60;

/** A serial counts days on the wall clock, and its fraction is the time of day. */
function readSerial(serial: number, value: unknown): Reading | Failure {
  if (!(serial >= 1)) return notADate('a date, or a spreadsheet day from 1 on', value);
  if (Math.floor(serial) === FALSE_LEAP_DAY) return reading(NaN);
  return reading(SERIAL_0 + Math.round(serial * DAY_MS) + (serial < FALSE_LEAP_DAY ? DAY_MS : 0));
}

const isUsualYear = (year: number) => year >= 1927 && year <= 2099;

/** Advice for a number that, as seconds, would be a date in 1970 which the sender hardly meant. */
function otherMeaningOf(count: number): string | undefined {
  const advice = (meaning: string, option: string) =>
    `${meaning} needs the option ${option}, and so small a timestamp epoch: 's'`;
  if (count >= 1e8) return undefined;
  if (isUsualYear(count)) return advice('a year', "format: 'yyyy'");
  if (isUsualYear(new Date(SERIAL_0 + count * DAY_MS).getUTCFullYear()))
    return advice('a spreadsheet day', "epoch: 'excel'");
  const year = Math.floor(count / 10_000);
  const isDay = isUsualYear(year) && !Number.isNaN(startOfDay(year, Math.floor(count / 100) % 100, count % 100));
  return isDay ? advice('a day in eight digits', "format: 'yyyyMMdd'") : undefined;
}
