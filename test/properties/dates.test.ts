import { DateOnly, DateTime, TimeOnly } from 'castchain';
import fc from 'fast-check';
import { DateTime as Luxon, IANAZone } from 'luxon';
import { expect, test } from 'vitest';
import { digitScanner } from '../../casters/support/dates/digit-scan.js';
import { scanIso } from '../../casters/support/dates/iso-scan.js';
import { localScanner } from '../../casters/support/dates/parse-local.js';
import { parseDateText } from '../../casters/support/dates/parse-text.js';
import { instantOf } from '../../casters/support/dates/read.js';
import { zoneNamed } from '../../casters/support/dates/zones.js';
import { isoText } from '../../src/data/iso-text.js';
import { dateLike, holds, isoLike, validDate } from './arbitraries.js';
import { anyTime, CHANGES, DAY, MINUTE, moment, nearChange, run } from './dates-arbitraries.js';
import { dtoWith } from '../support/cast.js';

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
