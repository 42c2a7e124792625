const ZERO = 0x30;
const DAY_MS = 86_400_000;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

/** The two digits at an index, or -1. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - ZERO;
  const ones = text.charCodeAt(index + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1;
}

/**
 * The instant of `2024-05-06`, or of that with `T07:08:09`, any fraction, and `Z` or `+02:00`. NaN for all other
 * text, and for text without an offset unless that means UTC.
 */
export function scanIso(text: string, assumesUtc: boolean): number {
  const { length } = text;
  if (length !== 10 && (length < 19 || length > 35)) return NaN;
  const midnight = scanDay(text) * DAY_MS;
  if (length === 10) return assumesUtc ? midnight : NaN;

  if ((text[10] !== 'T' && text[10] !== ' ') || text[13] !== ':' || text[16] !== ':') return NaN;
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return NaN;
  let time = ((hour * 60 + minute) * 60 + second) * 1000;

  let index = 19;
  if (index < length && text[index] === '.') {
    for (let worth = 100; ++index < length; worth = (worth / 10) | 0) {
      const digit = text.charCodeAt(index) - ZERO;
      if (digit < 0 || digit > 9) break;
      time += digit * worth;
    }
    if (index === 20) return NaN;
  }
  if (index === length) return assumesUtc ? midnight + time : NaN;
  return midnight + time - (text[index] === 'Z' && index + 1 === length ? 0 : scanOffset(text, index));
}

/** Days since 1970. */
function scanDay(text: string): number {
  const century = pairAt(text, 0);
  const years = pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (century < 1 || years < 0 || month < 1 || month > 12 || day < 1 || text[4] !== '-' || text[7] !== '-') return NaN;
  const leapDay = (years === 0 ? century : years) % 4 === 0 ? 1 : 0;
  const dayOfYear = (DAYS_BEFORE_MONTH[month - 1] ?? 0) + (month > 2 ? leapDay : 0) + day;
  if (dayOfYear > (DAYS_BEFORE_MONTH[month] ?? 0) + (month > 1 ? leapDay : 0)) return NaN;
  const past = century * 100 + years - 1;
  return past * 365 + (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) + dayOfYear - 1 - DAYS_BEFORE_1970;
}

function scanOffset(text: string, index: number): number {
  if (index + 6 !== text.length || text[index + 3] !== ':') return NaN;
  const sign = text[index] === '+' ? 1 : text[index] === '-' ? -1 : NaN;
  const hours = pairAt(text, index + 1);
  const minutes = pairAt(text, index + 4);
  return (hours | minutes) < 0 || hours > 23 || minutes > 59 ? NaN : sign * (hours * 60 + minutes) * 60_000;
}
