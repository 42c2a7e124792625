import { DateOnly, DateTime, DateTimeString, TimeOnly } from 'castchain';
import fc from 'fast-check';
import { DateTime as Luxon, IANAZone } from 'luxon';
import { expect, test } from 'vitest';
import { digitScanner } from '../../casters/support/dates/digit-scan.js';
import { scanIso } from '../../casters/support/dates/iso-scan.js';
import { formatParser } from '../../casters/support/dates/parse-format.js';
import { localParser, localScanner } from '../../casters/support/dates/parse-local.js';
import { parseDateText } from '../../casters/support/dates/parse-text.js';
import { instantOf } from '../../casters/support/dates/read.js';
import { zoneNamed } from '../../casters/support/dates/zones.js';
import { isoText } from '../../src/data/iso-text.js';
import { damaged, dateLike, holds, isoLike, validDate } from './arbitraries.js';
import { dtoWith } from '../support/cast.js';

const [MINUTE, DAY] = [60_000, 86_400_000];

/** One class for each step and format, so that later runs meet what earlier ones cached. */
const classes = new Map();
function run(Step, format, value, options = {}) {
  if (!classes.has(Step)) classes.set(Step, new Map());
  const byFormat = classes.get(Step);
  if (!byFormat.has(format)) byFormat.set(format, dtoWith([Step(format)]));
  return byFormat.get(format).tryFromArray({ value }, options).value?.value;
}

/** Changes of the clocks: by an hour, by half an hour, at midnight, by a whole day, and twice in one week. */
const CHANGES = [
  ['Europe/Berlin', '2024-03-31T01:00Z', '2024-10-27T01:00Z'],
  ['Australia/Lord_Howe', '2024-04-06T15:00Z', '2024-10-05T15:30Z'],
  ['America/St_Johns', '2024-03-10T05:30Z', '2010-11-07T02:31Z'],
  ['America/Sao_Paulo', '2018-11-04T03:00Z', '2019-02-17T02:00Z'],
  ['Asia/Kathmandu', '1985-12-31T18:30Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
  ['America/Recife', '2000-10-08T03:00Z', '2000-10-15T02:00Z'],
].flatMap(([timeZone, ...instants]) => instants.map((instant) => ({ timeZone, instant: Date.parse(instant) })));

const nearChange = fc
  .tuple(
    fc.constantFrom(...CHANGES),
    fc.oneof(fc.integer({ min: -8, max: 8 }), fc.integer({ min: -400, max: 400 })),
    fc.constantFrom(0, 0, -1, 1234),
  )
  .map(([{ timeZone, instant }, quarters, rest]) => ({ timeZone, instant: instant + quarters * 15 * MINUTE + rest }));
const anyTime = fc.record({
  timeZone: fc.constantFrom('UTC', 'UTC+5:30', 'utc-3', 'Etc/UTC', 'Asia/Kolkata', 'America/New_York'),
  instant: fc.integer({ min: Date.UTC(1962, 0), max: Date.UTC(2060, 0) }),
});
const moment = fc.oneof(nearChange, anyTime);

test.each(CHANGES)('$timeZone does change its clocks at $instant', ({ timeZone, instant }) => {
  const { offsetAt } = zoneNamed(timeZone);
  expect(offsetAt(instant - 1)).not.toBe(offsetAt(instant));
});

test('each quick path takes the plain text that it is for', () => {
  expect(scanIso('1970-01-01T00:00:01Z')).toBe(1000);
  expect(scanIso('1970-01-01T05:30', 'Asia/Kolkata')).toBe(0);
  expect(digitScanner('dd.MM.yyyy H:mm')('02.01.1970 0:01')).toBe(DAY + MINUTE);
  expect([localScanner('de')('2.1.1970'), localScanner('en')('1/2/1970')]).toEqual([DAY, DAY]);
});

const anyZone = fc.record({
  timeZone: fc.constantFrom(...Intl.supportedValuesOf('timeZone')),
  instant: fc.integer({ min: Date.UTC(1850, 0), max: Date.UTC(2100, 0) }),
});

holds("a zone's offset equals luxon's", [fc.oneof(nearChange, anyZone)], ({ timeZone, instant }) => {
  expect(zoneNamed(timeZone).offsetAt(instant)).toBe(Math.round(IANAZone.create(timeZone).offset(instant) * MINUTE));
});

holds(
  'a time with no offset is the earliest that luxon finds, or is skipped',
  [moment, fc.integer({ min: -4, max: 4 })],
  ({ timeZone, instant }, shift) => {
    const wall = Luxon.fromMillis(instant, { zone: timeZone })
      .setZone('utc', { keepLocalTime: true })
      .plus({ minutes: 15 * shift });
    const text = wall.toISO({ includeOffset: false });
    const local = Luxon.fromISO(text, { zone: timeZone });
    const exists =
      local.toISO({ includeOffset: false }) === text || (wall.toMillis() % DAY === 0 && local.day === wall.day);
    const expected = exists ? new Date(Math.min(...local.getPossibleOffsets().map(Number))) : undefined;
    expect(run(DateTime, undefined, text, { timeZone })).toEqual(expected);
    expect(run(DateTime, undefined, `${text}[${timeZone}]`)).toEqual(expected);
    expect(run(DateTime, 'd.M.yyyy H:m:s.SSS', wall.toFormat('d.M.yyyy H:m:s.SSS'), { timeZone })).toEqual(expected);
  },
);

holds('an ISO date equals luxon', [isoLike], (text) => {
  // luxon reads a long fraction through a float, which may round it up.
  const expected = Luxon.fromISO(text.replace(/(\.\d{3})\d+/, '$1'), { zone: 'utc' });
  const isReadable = expected.isValid && expected.year >= 0 && expected.year <= 9999;
  expect(run(DateTime, undefined, text)?.getTime()).toBe(isReadable ? expected.toMillis() : undefined);
});

holds(
  'the ISO scanner equals the plain parser',
  [
    fc.oneof(
      dateLike,
      isoLike,
      isoLike.map((text) => text.slice(0, 16)),
    ),
    fc.constantFrom(undefined, 'Australia/Lord_Howe'),
  ],
  (text, timeZone) => {
    const scanned = scanIso(text, timeZone);
    const year = new Date(scanned).getUTCFullYear();
    if (year >= 0 && year <= 9999) expect(scanned).toBe(instantOf(parseDateText(text, undefined), timeZone, text));
  },
);

holds('ISO text equals toISOString', [fc.oneof(validDate, fc.date({ noInvalidDate: true }))], (date) => {
  expect(isoText(date)).toBe(date.toISOString());
});

/** Text in a format, half of the time with one character wrong. */
const writtenIn = (formats, locales) =>
  fc
    .tuple(fc.constantFrom(...formats), fc.constantFrom(...locales), moment)
    .chain(([format, locale, { timeZone, instant }]) => {
      const text = fc.constant(Luxon.fromMillis(instant, { zone: timeZone, locale }).toFormat(format));
      return fc.oneof(text, damaged(text, '01239 .')).map((sent) => ({ format, locale, text: sent.trim() }));
    });

const DIGIT_FORMATS = ['dd.MM.yyyy', 'd/M/yyyy H:m', 'yyyyMMddHHmmss', 'Mdyyyy', "MM yyyy 'x1' HH"];

holds('the digit scanner equals the full parser', [writtenIn(DIGIT_FORMATS, ['en'])], ({ format, text }) => {
  const scanned = digitScanner(format)(text);
  if (!Number.isNaN(scanned)) expect(scanned).toBe(formatParser(format, 'en')(text).wallClock);
});

holds(
  "a locale's scanner equals its full parser",
  [writtenIn(['D', 'dd.MM.yyyy', 'M/d/yyyy'], ['de', 'en', 'en-GB', 'nl', 'ja'])],
  ({ locale, text }) => {
    const scanned = localScanner(locale)(text);
    if (!Number.isNaN(scanned)) expect(scanned).toBe(localParser(locale)(text).wallClock);
  },
);

const FORMATS = [
  ...DIGIT_FORMATS,
  'yyMMdd',
  'd MMMM yyyy h:mm a',
  'EEEE d MMM y G',
  "kkkk-'W'WW-E",
  'yyyy-ooo HH:mm:ss.u',
  "q ''yy",
  'yyyy-MM-dd HH:mm:ss.SSS ZZ',
  'dd LLLL yyyy hh:mm ZZZ',
  'D TT',
  'DDD',
];

holds(
  'a format is read as luxon reads it, unless luxon carries something over',
  [writtenIn(FORMATS, ['en', 'de', 'fr', 'pl', 'tr'])],
  ({ format, locale, text }) => {
    const expected = Luxon.fromFormat(text.replace(/(:\d\d\.\d{3})\d+$/, '$1'), format, { zone: 'utc', locale });
    const isCarried = /[+-](?:\d?\d:?[6-9]\d|(?:2[4-9]|[3-9]\d)(?::?\d\d)?)$/.test(text) && format.includes('Z');
    const isOffTheDial = format.endsWith(' a') && !/ (?:0?[1-9]|1[0-2]):/.test(text);
    const isFarOff = expected.year < 1000 || expected.year > 9999;
    fc.pre(!isCarried && !isOffTheDial && !isFarOff && !/\.\d{10}/.test(text));
    const read = run(DateTime, format, text, { locale });
    // Ours also reads ISO text, and the other grammatical form of a name.
    if (expected.isValid || !/MMM|LLL|DDD|^yyyy-MM/.test(format))
      expect(read).toEqual(expected.isValid ? expected.toJSDate() : undefined);
  },
);

const LOCALES = ['en', 'en-GB', 'de', 'ru', 'bg', 'fi', 'ja', 'ko', 'zh-TW', 'he', 'ar-EG', 'bn', 'mr', 'fa', 'th'];
const anyLocale = fc.constantFrom(...LOCALES);

holds(
  'a format is written as luxon writes it',
  [fc.constantFrom(...FORMATS, 'ccc LLL hh', 'DDDD t', 'ff', 'Z z', undefined), anyLocale, moment],
  (format, locale, { timeZone, instant }) => {
    const { numberingSystem } = new Intl.NumberFormat(locale).resolvedOptions();
    const luxon = Luxon.fromMillis(instant, { zone: timeZone, locale, numberingSystem, outputCalendar: 'gregory' });
    const expected = format === undefined ? luxon.toISO() : luxon.toFormat(format);
    expect(run(DateTimeString, format, new Date(instant), { locale, timeZone })).toBe(expected);
  },
);

holds(
  'what is written is read back, in any locale',
  [fc.constantFrom(...FORMATS.filter((format) => format !== 'Mdyyyy'), 'DD', 'DDDD t', 'FF'), anyLocale, moment],
  (format, locale, { timeZone, instant }) => {
    const options = { locale, timeZone };
    const text = run(DateTimeString, format, new Date(instant), options);
    const read = run(DateTime, format, text, { locale });
    // Without the zone, the text is read as UTC, and must be written the same.
    if (format.includes('Z')) expect(instant - read).toBeLessThan(MINUTE);
    expect(run(DateTimeString, format, read, format.includes('Z') ? options : { locale }).replace(/\s/g, ' ')).toBe(
      text.replace(/\s/g, ' '),
    );
  },
);

const part = (max, width = 2) => fc.nat(max).map((number) => String(number).padStart(width, '0'));
const parts = fc.record({
  year: fc.constantFrom('1900', '2000', '2018', '2023', '2024'),
  month: part(13),
  day: part(32),
  hour: part(23),
  minute: part(61),
  offset: fc
    .tuple(fc.constantFrom('+', '-'), part(25), fc.constantFrom('00', '30', '45', '75'))
    .map(([sign, hours, minutes]) => `${sign}${hours}:${minutes}`),
});
const NOTATIONS = [
  [undefined, undefined, (p) => `${p.year}-${p.month}-${p.day}T${p.hour}:${p.minute}:00${p.offset}`],
  [undefined, undefined, (p) => `${p.year}${p.month}${p.day}T${p.hour}${p.minute}${p.offset}[Europe/Paris]`],
  [undefined, 'de', (p) => `${p.day}.${p.month}.${p.year}, ${p.hour}:${p.minute} ${p.offset}`],
  [undefined, 'ja', (p) => `${p.year}年${p.month}月${p.day}日 ${p.hour}:${p.minute} ${p.offset}`],
  ['MM/dd/yyyy HH:mm ZZ', undefined, (p) => `${p.month}/${p.day}/${p.year} ${p.hour}:${p.minute} ${p.offset}`],
];

holds(
  'a date that is accepted, written back, has the parts that were sent',
  [parts, fc.constantFrom(...NOTATIONS)],
  (sent, [format, locale, write]) => {
    const date = run(DateTime, format, write(sent), { locale, timeZone: 'Asia/Tokyo' });
    const iso = `${sent.year}-${sent.month}-${sent.day}T${sent.hour}:${sent.minute}`;
    const exists = Luxon.fromISO(iso, { zone: 'utc' }).isValid && /^.(?:[01]\d|2[0-3]):[0-5]/.test(sent.offset);
    expect(date && Luxon.fromJSDate(date, { zone: `UTC${sent.offset}` }).toFormat("yyyy-MM-dd'T'HH:mm")).toBe(
      exists ? iso : undefined,
    );
  },
);

holds(
  'the day of an instant is its day in the zone, and no zone shifts it again',
  [moment, moment],
  ({ timeZone, instant }, other) => {
    const day = run(DateOnly, undefined, new Date(instant), { timeZone });
    expect(day).toBe(Luxon.fromMillis(instant, { zone: instant % DAY === 0 ? 'utc' : timeZone }).toISODate());
    expect(run(DateOnly, 'dd.MM.yyyy', day, { timeZone: other.timeZone })).toBe(day);
  },
);

const Serial = dtoWith([DateTime({ epoch: 'excel' })]);

holds(
  'a spreadsheet serial gives the second that it was made from',
  [fc.integer({ min: Date.UTC(1900, 2) / 1000, max: Date.UTC(2170, 0) / 1000 })],
  (seconds) => {
    const serial = 25_569 + seconds / 86_400;
    for (const value of [serial, ...(serial >= 1000 ? [serial.toPrecision(15)] : [])])
      expect(Serial.fromArray({ value }).value).toEqual(new Date(seconds * 1000));
  },
);

holds(
  'a time of day is held as luxon would write it',
  [anyTime, fc.constantFrom('H:mm:ss', 'h:mm:ss a', 'hh:mm:ssa')],
  ({ instant }, format) => {
    const time = Luxon.fromMillis(instant, { zone: 'utc', locale: 'en' });
    expect(run(TimeOnly, undefined, time.toFormat(format))).toBe(time.toFormat('HH:mm:ss'));
  },
);
