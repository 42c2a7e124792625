import { DateTime, FixedOffsetZone } from 'luxon';
import { DEFAULT_LOCALE, remembering } from '../../../src/chain/locales.js';
import { reading, type Reading } from './reading.js';

const IMPOSSIBLE = /* @__PURE__ */ reading(NaN);

type Parsed = Reading | undefined;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
// The names that RFC 2822 defines. Any other, such as IST, means several zones.
const ZONE_HOURS: Partial<Record<string, number>> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
};

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?(?: ?(?<half>[ap])\.?m\.?)?`;
const OFFSET = String.raw`(?:utc|gmt)?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d)(?::(?<seconds>\d\d))?)?(?: [a-z]{3,5})?`;
const TIME = String.raw`(?:(?:t|,? (?:at )?)${CLOCK}(?: ?(?:${OFFSET}|(?<zone>[a-z]{1,3})))?(?: \([^()]*\))?)?$`;
const WEEKDAY = String.raw`(?:(?<weekday>[a-z]{3,9})\.?,? )?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const MONTH_NAME = String.raw`(?<name>[a-z]{3,9})\.?`;

const shape = (date: string) => new RegExp(`^${date}${TIME}`);
const SHAPES = {
  unambiguous: [
    shape(String.raw`(?<year>\d{4})(?<mark>[-/])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`),
    shape(String.raw`${WEEKDAY}${MONTH_NAME} ${DAY},? (?<year>\d{4})`),
    shape(String.raw`${WEEKDAY}${DAY}[ -]${MONTH_NAME},?[ -](?<year>\d{4})`),
  ],
  yearLast: shape(String.raw`(?<first>\d\d?)[./-] ?(?<middle>\d\d?)[./-] ?(?<year>\d{4})\.?`),
  yearFirst: shape(String.raw`(?<year>\d{4})\. ?(?<month>\d\d?)\. ?(?<day>\d\d?)\.?`),
};

/** The order in which a locale writes the parts of a date, such as `'day month year'`. */
const orderOf = /* @__PURE__ */ remembering((locale) => {
  // Thai and Persian dates count other years, which must not pass for Gregorian ones.
  if (new Intl.DateTimeFormat(locale).resolvedOptions().calendar !== 'gregory') return '';
  const parts = new Intl.DateTimeFormat(locale, { calendar: 'gregory' }).formatToParts(0);
  return parts.flatMap(({ type }) => (type === 'literal' || type === 'era' ? [] : type)).join(' ');
});

type Parts = Partial<Record<string, string>>;

/** Reads the shapes that need no format. A locale adds its own order of day and month, and its month names. */
export function parseDateText(text: string, locale: string | undefined): Parsed {
  const lower = text.toLowerCase().replace(/\s+/g, ' ');
  const { unambiguous, yearLast, yearFirst } = SHAPES;
  for (const pattern of unambiguous) {
    const reading = fromParts(pattern.exec(lower)?.groups);
    if (reading) return reading;
  }
  const standard = parseIso(text) ?? (/^[a-z]{3,9},? /.test(lower) ? parseHttp(text) : undefined);
  if (standard !== undefined || locale === undefined) return standard;

  const order = orderOf(locale);
  if (order === '') return undefined;
  if (order === 'year month day') return fromParts(yearFirst.exec(lower)?.groups) ?? parseMonthName(text, locale);
  const parts: Parts | undefined = yearLast.exec(lower)?.groups;
  if (!parts || !order.endsWith('year')) return parseMonthName(text, locale);
  const [day, month] = order.startsWith('day') ? [parts.first, parts.middle] : [parts.middle, parts.first];
  return fromParts({ ...parts, day, month });
}

function fromParts(parts: Parts | undefined): Parsed {
  if (!parts) return undefined;
  const { name, weekday, half, zone, fraction = '' } = parts;
  const month = name === undefined ? Number(parts.month) : MONTHS.findIndex((full) => full.startsWith(name)) + 1;
  const statedWeekday = weekday === undefined ? undefined : WEEKDAYS.findIndex((full) => full.startsWith(weekday)) + 1;
  const isUnknownZone = zone !== undefined && ZONE_HOURS[zone] === undefined;
  if ((name !== undefined && month === 0) || statedWeekday === 0 || isUnknownZone) return undefined;

  const [year, day, clockHour = 0, minute, second] = ['year', 'day', 'hour', 'minute', 'second'].map((unit) =>
    Number(parts[unit] ?? 0),
  );
  if (half !== undefined && (clockHour < 1 || clockHour > 12)) return IMPOSSIBLE;
  const hour = half === undefined ? clockHour : (clockHour % 12) + (half === 'p' ? 12 : 0);
  const millisecond = Number(fraction.padEnd(3, '0').slice(0, 3));
  const parsed = attempt(() =>
    DateTime.fromObject({ year, month, day, hour, minute, second, millisecond }, inNoZone()),
  );
  const offsetMinutes = offsetOf(parts);
  if (!parsed?.isValid || Number.isNaN(offsetMinutes) || (statedWeekday ?? parsed.weekday) !== parsed.weekday)
    return IMPOSSIBLE;
  return reading(parsed.toMillis(), offsetMinutes && Math.round(offsetMinutes * 60_000));
}

function offsetOf({ zone, sign, hours, minutes = '0', seconds = '0' }: Parts): number | undefined {
  if (zone !== undefined) return (ZONE_HOURS[zone] ?? NaN) * 60;
  if (sign === undefined) return undefined;
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return NaN;
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes) + Number(seconds) / 60);
}

// An object of its own, so that a result which still has this zone is known to have named none. The other options
// keep an application's `Settings` of luxon from changing the result.
let unzoned: FixedOffsetZone | undefined;
const inNoZone = () =>
  ({
    zone: (unzoned ??= FixedOffsetZone.parseSpecifier('utc+0')),
    setZone: true,
    locale: DEFAULT_LOCALE,
    outputCalendar: 'gregory',
    numberingSystem: 'latn',
  }) as const;

/** The rest of ISO 8601: basic, week and ordinal dates. luxon would also read a bare year, or a time as today's. */
function parseIso(text: string): Parsed {
  if (!/^\d{4}(?:-\d\d|\d{4}(?!\d)|\d{3}T|-?W\d\d)/.test(text) || /^\d{4}-\d{4}/.test(text)) return undefined;
  // luxon carries an offset's minutes over into hours.
  if (/[+-]\d\d:?[6-9]\d$/.test(text.slice(8))) return IMPOSSIBLE;
  return fromLuxon(() => DateTime.fromISO(text.replace(' ', 'T'), inNoZone()));
}

/** The older forms of HTTP and mail dates, which have two-digit years or the year last. */
function parseHttp(text: string): Parsed {
  return (
    fromLuxon(() => DateTime.fromHTTP(text, inNoZone())) ?? fromLuxon(() => DateTime.fromRFC2822(text, inNoZone()))
  );
}

function parseMonthName(text: string, locale: string): Parsed {
  for (const format of ['DDD', 'DD', 'd MMMM yyyy', 'd MMM yyyy', 'd. MMMM yyyy', 'd. MMM yyyy']) {
    const reading = parseWithFormat(text, format, locale);
    if (reading) return reading;
  }
  return undefined;
}

const YEAR_1000 = -30_610_224_000_000;

export function parseWithFormat(text: string, format: string, locale = DEFAULT_LOCALE): Parsed {
  const parsed = fromLuxon(() => DateTime.fromFormat(text, format, { ...inNoZone(), locale }));
  // luxon's `yy` also takes three digits, as of a year that was cut off.
  const isCutOff = typeof parsed === 'object' && parsed.wallClock < YEAR_1000 && /(?<!y)yy(?!y)/.test(format);
  return isCutOff ? undefined : parsed;
}

function fromLuxon(parse: () => DateTime): Parsed {
  const parsed = attempt(parse);
  if (!parsed?.isValid) return parsed && parsed.invalidReason !== 'unparsable' ? IMPOSSIBLE : undefined;
  if (Math.abs(parsed.offset) >= 24 * 60) return IMPOSSIBLE;
  const wallClock = parsed.toMillis() + parsed.offset * 60_000;
  return reading(Math.round(wallClock), parsed.zone === unzoned ? undefined : Math.round(parsed.offset * 60_000));
}

/** luxon throws where an application has set `throwOnInvalid`. */
function attempt(parse: () => DateTime): DateTime | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}
