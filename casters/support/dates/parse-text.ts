import { DateTime, FixedOffsetZone } from 'luxon';
import { DEFAULT_LOCALE } from '../../../src/chain/locales.js';
import { DAY_MS, MINUTE_MS } from './calendar.js';
import { languageOf, plainText } from './language.js';
import { withDefaultSettings } from './luxon.js';
import { localParser } from './parse-local.js';
import { reading, type Reading } from './reading.js';
import { readShape, SHAPES } from './shapes.js';
import { isZoneName } from './zones.js';

/** Reads the shapes that need no format. A locale adds its own order of day and month, and its month names. */
export function parseDateText(written: string, locale: string | undefined): Reading | undefined {
  const text = plainText(written, locale ?? DEFAULT_LOCALE);
  const lower = (text.includes('  ') ? text.replace(/ +/g, ' ') : text).toLowerCase();
  for (const shape of SHAPES.unambiguous) {
    const read = readShape(shape, lower);
    if (read) return read;
  }
  return (
    parseIso(text) ??
    parseHttp(text) ??
    (locale === undefined ? undefined : localParser(languageOf(locale).locale)(lower))
  );
}

/** The rest of ISO 8601: basic, week and ordinal dates. luxon would also read a bare year, or a time as today's. */
function parseIso(text: string): Reading | undefined {
  if (!/^\d{4}(?:-\d\d|\d{4}(?!\d)|\d{3}T|-?W\d\d)/.test(text) || /^\d{4}-\d{4}/.test(text)) return undefined;
  // luxon would let a zone in brackets override the offset before it.
  const [, time = text, zone] = /^([^[T ]+[T ][^[]+)\[([^[\]]+)\]$/i.exec(text) ?? [];
  if (time.includes('[') || (zone !== undefined && !isZoneName(zone))) return undefined;
  // It would also carry an offset's minutes over into hours.
  if (/[+-]\d\d:?[6-9]\d$/.test(time.slice(8))) return reading(NaN);
  const read = byLuxon('fromISO', time.replace(' ', 'T'));
  return read && reading(read.wallClock, read.offset, zone);
}

/** The older forms of HTTP and mail dates, which have two-digit years or the year last. */
function parseHttp(text: string): Reading | undefined {
  // A year of three digits was cut off.
  if (!/^[a-z]{3,9},? /i.test(text) || / \d{3} /.test(text)) return undefined;
  const read = byLuxon('fromHTTP', text) ?? byLuxon('fromRFC2822', text);
  return read && /[+-]\d\d[6-9]\d(?!\d)/.test(text) ? reading(NaN) : read;
}

function byLuxon(method: 'fromISO' | 'fromHTTP' | 'fromRFC2822', text: string): Reading | undefined {
  // An object of its own, so that a result which still has this zone is known to have named none.
  const zone = FixedOffsetZone.parseSpecifier('utc+0');
  const parsed: DateTime = withDefaultSettings(() =>
    DateTime[method](text, { zone, setZone: true, locale: DEFAULT_LOCALE }),
  );
  if (!parsed.isValid) return parsed.invalidReason === 'unparsable' ? undefined : reading(NaN);
  const offset = parsed.offset * MINUTE_MS;
  return reading(
    Math.abs(offset) < DAY_MS ? parsed.toMillis() + offset : NaN,
    parsed.zone === zone ? undefined : offset,
  );
}
