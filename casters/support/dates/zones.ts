import { aTimeZone, remembering } from '../../../src/chain/locales.js';
import { DAY_MS, isMidnight, offsetFrom, startOfDay, timeOfDay } from './calendar.js';

/** A time zone. Offsets and instants are in milliseconds. */
export interface Zone {
  /** The one spelling of its name, for a zone of the tz database. */
  readonly id?: string;
  /** Its offset, for a zone such as `UTC+2`. */
  readonly fixedOffset?: number;
  readonly offsetAt: (instant: number) => number;
}

const FIXED = /^(?:gmt|utc(?:([+-])(\d\d?)(?::(\d\d))?)?)$/i;

// Intl also knows private abbreviations, by which BST is Bangladesh and AST is Alaska.
const OBSCURE = /^(?:system|(?!utc|uct|gmt|[cemw]et|[cemph]st|prc|ro[ck])[a-z]{3})$/i;

/** Whether a name that came with a value is that of one time zone. */
export const isZoneName = (name: string): boolean => name.length <= 64 && !OBSCURE.test(name) && aTimeZone[1](name);

/** The zone for a name that the rule `aTimeZone` allows. */
export const zoneNamed = /* @__PURE__ */ remembering((name): Zone => {
  if (name === 'system') return { offsetAt: systemOffsetAt };
  const fixed = FIXED.exec(name);
  if (!fixed) return databaseZone(name);
  const fixedOffset = offsetFrom(fixed[1] ?? '+', fixed[2], fixed[3]);
  return { fixedOffset, offsetAt: () => fixedOffset };
});

/**
 * When the zone's clocks show this time, which is given as if it were UTC. A time that occurs twice is the earlier one.
 * One that is skipped is NaN, unless a day starts with it.
 */
export function instantIn({ offsetAt }: Zone, wallClock: number): number {
  const before = offsetAt(wallClock - DAY_MS);
  const after = offsetAt(wallClock + DAY_MS);
  if (before === after || offsetAt(wallClock - before) === before) return wallClock - before;
  if (offsetAt(wallClock - after) === after) return wallClock - after;
  return isMidnight(wallClock) && after - before < DAY_MS ? wallClock - before : NaN;
}

/** `getTimezoneOffset` would drop the seconds of an offset from before standard time. */
function systemOffsetAt(instant: number): number {
  const local = new Date(instant);
  const day = startOfDay(local.getFullYear(), local.getMonth() + 1, local.getDate());
  return day + timeOfDay(local.getHours(), local.getMinutes(), local.getSeconds(), local.getMilliseconds()) - instant;
}

/** The offsets in a few days. No zone has changed its clocks twice in so short a time. */
interface Span {
  readonly before: number;
  readonly changesAt: number;
  readonly after: number;
}

const SPAN_MS = 3 * DAY_MS;
const SPANS_PER_ZONE = 2 ** 21;
const MOST_SPANS = 30_000;

// All zones share one table, so that one bound holds however many zones and years are asked for.
const spans = /* @__PURE__ */ new Map<number, Span>();
const made = { zones: 0 };

function databaseZone(timeZone: string): Zone {
  const formatter = new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', timeZoneName: 'longOffset' });
  const askIntl = (instant: number) => {
    const [, sign = '+', ...parts] = /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(formatter.format(instant)) ?? [];
    return offsetFrom(sign, ...parts);
  };
  const firstKey = made.zones++ * SPANS_PER_ZONE;
  const id = formatter.resolvedOptions().timeZone;
  return {
    id: id === 'UTC' ? 'Etc/UTC' : id,
    offsetAt(instant) {
      const index = Math.floor(instant / SPAN_MS);
      let span = spans.get(firstKey + index);
      if (!span) {
        if (spans.size >= MOST_SPANS) spans.clear();
        spans.set(firstKey + index, (span = spanFrom(index * SPAN_MS, askIntl)));
      }
      return instant < span.changesAt ? span.before : span.after;
    },
  };
}

function spanFrom(start: number, offsetAt: (instant: number) => number): Span {
  let [early, late] = [start, start + SPAN_MS];
  const [before, after] = [offsetAt(early), offsetAt(late)];
  // Clocks change on a whole second.
  while (before !== after && late - early > 1000) {
    const middle = early + Math.floor((late - early) / 2000) * 1000;
    if (offsetAt(middle) === before) early = middle;
    else late = middle;
  }
  return { before, changesAt: late, after };
}
