const [SPACE, PLUS, DASH, POINT, ZERO, COLON, T, Z] = [0x20, 0x2b, 0x2d, 0x2e, 0x30, 0x3a, 0x54, 0x5a] as const;
const DAY_MS = 86_400_000;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

export const LONGEST_SCANNED = 35;

/** The two digits at an index, or a negative number. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) ^ ZERO;
  const ones = text.charCodeAt(index + 1) ^ ZERO;
  return (tens * 10 + ones) | (((9 - tens) | (9 - ones)) >> 31);
}

/**
 * The instant of `2024-05-06`, or of that with `T07:08:09`, any fraction, and `Z` or `+02:00`. NaN for all other
 * text, and for text without an offset unless that means UTC.
 */
export function scanIso(text: string, assumesUtc: boolean): number {
  const { length } = text;
  if (length !== 10 && (length < 19 || length > LONGEST_SCANNED)) return NaN;
  const days = scanDay(text);
  if (days === NO_DAY) return NaN;
  if (length === 10) return assumesUtc ? days * DAY_MS : NaN;

  const mark = text.charCodeAt(10);
  if ((mark !== T && mark !== SPACE) || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN;
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = pairAt(text, 17);
  if ((hour | minute | second | (23 - hour) | (59 - minute) | (59 - second)) < 0) return NaN;
  const instant = days * DAY_MS + ((hour * 60 + minute) * 60 + second) * 1000;

  // What `toISOString` writes needs no loop.
  if (length === 24 && text.charCodeAt(19) === POINT && text.charCodeAt(23) === Z) {
    const hundredths = pairAt(text, 20);
    const last = text.charCodeAt(22) ^ ZERO;
    return (hundredths | (9 - last)) < 0 ? NaN : instant + (hundredths * 10 + last);
  }
  return instant + scanTail(text, assumesUtc);
}

const NO_DAY = -1_000_000;

/** Days since 1970. */
function scanDay(text: string): number {
  const century = pairAt(text, 0);
  const years = pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (((century - 1) | years | (month - 1) | (12 - month) | (day - 1)) < 0) return NO_DAY;
  if (text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return NO_DAY;
  const leapDay = Number(((years || century) & 3) === 0);
  const dayOfYear = (DAYS_BEFORE_MONTH[month - 1] ?? 0) + (leapDay & Number(month > 2)) + day;
  if (dayOfYear > (DAYS_BEFORE_MONTH[month] ?? 0) + (leapDay & Number(month > 1))) return NO_DAY;
  const past = century * 100 + years - 1;
  const pastCenturies = (past / 100) | 0;
  return past * 365 + (past >> 2) - pastCenturies + (pastCenturies >> 2) + dayOfYear - 1 - DAYS_BEFORE_1970;
}

/** The milliseconds that follow the seconds: the fraction, less the offset. */
function scanTail(text: string, assumesUtc: boolean): number {
  const { length } = text;
  let index = 19;
  let fraction = 0;
  if (index < length && text.charCodeAt(index) === POINT) {
    for (let worth = 100; ++index < length; worth = (worth / 10) | 0) {
      const digit = text.charCodeAt(index) ^ ZERO;
      if (digit > 9) break;
      fraction += digit * worth;
    }
    if (index === 20) return NaN;
  }
  if (index === length) return assumesUtc ? fraction : NaN;
  const sign = text.charCodeAt(index);
  if (sign === Z && index + 1 === length) return fraction;
  if ((sign !== PLUS && sign !== DASH) || index + 6 !== length || text.charCodeAt(index + 3) !== COLON) return NaN;
  const hours = pairAt(text, index + 1);
  const minutes = pairAt(text, index + 4);
  if ((hours | minutes) < 0 || hours > 23 || minutes > 59) return NaN;
  return fraction + (hours * 60 + minutes) * (sign === PLUS ? -60_000 : 60_000);
}
