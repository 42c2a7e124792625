import { DAY_MS, dayNumber, NO_DAY } from './calendar.js';
import { instantIn, zoneNamed } from './zones.js';

const [SPACE, PLUS, DASH, POINT, ZERO, COLON, T, Z] = [0x20, 0x2b, 0x2d, 0x2e, 0x30, 0x3a, 0x54, 0x5a] as const;

export const DAY_LENGTH = 10;
export const LONGEST_SCANNED = 35;

/** The two digits at an index, or a negative number. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) ^ ZERO;
  const ones = text.charCodeAt(index + 1) ^ ZERO;
  return (tens * 10 + ones) | (((9 - tens) | (9 - ones)) >> 31);
}

const inZone = (wallClock: number, timeZone: string | undefined) =>
  timeZone === undefined || Number.isNaN(wallClock) ? wallClock : instantIn(zoneNamed(timeZone), wallClock);

/**
 * The instant of `2024-05-06`, of that with `T07:08`, or of that with seconds, any fraction, and `Z` or `+02:00`. Text
 * without an offset is read in the zone, or else in UTC. NaN for all other text.
 */
export function scanIso(text: string, timeZone?: string): number {
  const { length } = text;
  if (length !== DAY_LENGTH && length !== 16 && (length < 19 || length > LONGEST_SCANNED)) return NaN;
  if (text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return NaN;
  const days = dayNumber(pairAt(text, 0), pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
  if (days === NO_DAY) return NaN;
  if (length === DAY_LENGTH) return inZone(days * DAY_MS, timeZone);

  const mark = text.charCodeAt(10);
  if ((mark !== T && mark !== SPACE) || text.charCodeAt(13) !== COLON) return NaN;
  const hour = pairAt(text, 11);
  const minute = pairAt(text, 14);
  const second = length === 16 ? 0 : text.charCodeAt(16) === COLON ? pairAt(text, 17) : -1;
  if ((hour | minute | second | (23 - hour) | (59 - minute) | (59 - second)) < 0) return NaN;
  const wallClock = days * DAY_MS + ((hour * 60 + minute) * 60 + second) * 1000;

  // What `toISOString` writes needs no loop.
  if (length === 24 && text.charCodeAt(19) === POINT && text.charCodeAt(23) === Z) {
    const hundredths = pairAt(text, 20);
    const last = text.charCodeAt(22) ^ ZERO;
    return (hundredths | (9 - last)) < 0 ? NaN : wallClock + (hundredths * 10 + last);
  }
  if (length <= 19) return inZone(wallClock, timeZone);
  const tail = scanTail(text, timeZone === undefined);
  return Number.isNaN(tail) ? inZone(wallClock + scanTail(text, true), timeZone) : wallClock + tail;
}

/** The milliseconds that follow the seconds: the fraction, less the offset. */
function scanTail(text: string, allowsNoOffset: boolean): number {
  const { length } = text;
  let index = 19;
  let fraction = 0;
  if (text.charCodeAt(index) === POINT) {
    for (let worth = 100; ++index < length; worth = (worth / 10) | 0) {
      const digit = text.charCodeAt(index) ^ ZERO;
      if (digit > 9) break;
      fraction += digit * worth;
    }
    if (index === 20) return NaN;
  }
  if (index === length) return allowsNoOffset ? fraction : NaN;
  const sign = text.charCodeAt(index);
  if (sign === Z && index + 1 === length) return fraction;
  if ((sign !== PLUS && sign !== DASH) || index + 6 !== length || text.charCodeAt(index + 3) !== COLON) return NaN;
  const hours = pairAt(text, index + 1);
  const minutes = pairAt(text, index + 4);
  if ((hours | minutes) < 0 || hours > 23 || minutes > 59) return NaN;
  return fraction + (hours * 60 + minutes) * (sign === PLUS ? -60_000 : 60_000);
}
