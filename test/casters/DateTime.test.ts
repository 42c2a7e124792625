import { DateTime, Factory, Field } from 'castchain';
import { DateTime as LuxonDateTime } from 'luxon';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cast, issue, mistake, thrownBy } from '../support/cast.js';

const iso = (steps, value, options = undefined) => cast(steps, value, options).toISOString();
const logged = (steps, value) => thrownBy(() => cast(steps, value)).message;

test.each([
  ...[
    '2024-03-10',
    '2024-03-10T00:00',
    '2024-03-10 00:00:00',
    'Mar 10 2024',
    '10 March 2024',
    'March 10th, 2024',
    '20240310',
    '2024-W10-7',
    '2024-070',
    ' 2024/3/10 ',
  ].map((text) => [text, '2024-03-10T00:00:00.000Z']),
  ['2024-05-06T07:08:09.000Z', '2024-05-06T07:08:09.000Z'],
  [1700000000, '2023-11-14T22:13:20.000Z'],
  ['1700000000', '2023-11-14T22:13:20.000Z'],
  ['2024-05-06 07:08:09.123456+02', '2024-05-06T05:08:09.123Z'],
  ['2024-05-06 07:08:09+0200', '2024-05-06T05:08:09.000Z'],
  ['2024-05-06T07:08:09.999999-05:30', '2024-05-06T12:38:09.999Z'],
  ['2024-05-06 07:08:09 UTC', '2024-05-06T07:08:09.000Z'],
  ['2024-05-06 07:08:09 +0200 CEST', '2024-05-06T05:08:09.000Z'],
  ['1900-01-01 00:00:00+00:19:32', '1899-12-31T23:40:28.000Z'],
  ['Sun, 06 Nov 1994 08:49:37 GMT', '1994-11-06T08:49:37.000Z'],
  ['Sunday, 06-Nov-94 08:49:37 GMT', '1994-11-06T08:49:37.000Z'],
  ['Sun Nov  6 08:49:37 1994', '1994-11-06T08:49:37.000Z'],
  ['Tue, 1 Nov 2016 13:23:12 +0630', '2016-11-01T06:53:12.000Z'],
  ['Tue, 1 Nov 16 13:23:12 +0630', '2016-11-01T06:53:12.000Z'],
  ['1 Nov 2016 13:23 EST', '2016-11-01T18:23:00.000Z'],
  ['Mon May 06 2024 07:08:09 GMT+0200 (Central European Summer Time)', '2024-05-06T05:08:09.000Z'],
  ['Jun 12 1998', '1998-06-12T00:00:00.000Z'],
  ['Jun 12, 1998 at 12:30 AM', '1998-06-12T00:30:00.000Z'],
  ['2015/01/01 01:00:00', '2015-01-01T01:00:00.000Z'],
  ['0050-01-01', '0050-01-01T00:00:00.000Z'],
  ['2024-02-29T24:00:00Z', '2024-03-01T00:00:00.000Z'],
])('reads %j', (value, expected) => {
  expect(iso([DateTime()], value)).toBe(expected);
});

test.each([
  [null],
  [true],
  [''],
  ['room 7'],
  ['2023-02-31'],
  ['1900-02-29'],
  ['0000-00-00 00:00:00'],
  ['2024'],
  ['7'],
  ['12:30'],
  ['202403101200'],
  ['20240310T1000+0299'],
  ['2024-03-10T10+02:99'],
  ['2024-01-01T25:00'],
  ['2024-01-01T10:00+25:00'],
  ['2024-01-01 10:00 IST'],
  ['Mon, 06 Nov 1994 08:49:37 GMT'],
  ['+012345-01-01'],
  ['9999-12-31T23:00:00-05:00'],
  [1.5],
  [NaN],
  [new Date(NaN)],
  ['Foo 12 1998'],
])('refuses %s', (value) => {
  expect(issue([DateTime()], value).path).toEqual(['value']);
});

test('names the option that would read it', () => {
  expect(logged([DateTime()], '03/04/2024')).toMatch(/format or locale/);
  expect(logged([DateTime()], 1700000000000)).toContain('epoch');
  expect(iso([DateTime({ epoch: 'ms' })], '1700000000123')).toBe('2023-11-14T22:13:20.123Z');
});

test('copies a Date', () => {
  const date = new Date(5);
  expect(cast([DateTime()], date)).toEqual(date);
  expect(cast([DateTime()], date)).not.toBe(date);
});

test('a format gives midnight, not the time of day', () => {
  expect(iso([DateTime('dd.MM.yyyy')], '06.05.2024')).toBe('2024-05-06T00:00:00.000Z');
  expect(iso([DateTime('yyyyMMdd')], 20240506)).toBe('2024-05-06T00:00:00.000Z');
  expect(iso([DateTime('dd.MM.yyyy HH:mm ZZ', { timeZone: 'Asia/Tokyo' })], '06.05.2024 10:00 +00:00')).toBe(
    '2024-05-06T10:00:00.000Z',
  );
  expect(issue([DateTime('dd.MM.yyyy')], '5/6/2024').message).toBe('expected a date in the format dd.MM.yyyy');
  expect(issue([DateTime('dd.MM.yyyy')], '31.02.2024').code).toBe('invalid_date');
});

test('beside a format it reads its own output, but never in another order', () => {
  expect(iso([DateTime('dd.MM.yyyy')], '2024-05-06T00:00:00.000Z')).toBe('2024-05-06T00:00:00.000Z');
  expect(issue([DateTime('yyyy-dd-MM')], '2024-01-13').code).toBe('invalid_date');
});

test.each([
  ['en-US', '03/04/2024', '03-04'],
  ['en-GB', '03/04/2024', '04-03'],
  ['de', '3.4.2024', '04-03'],
  ['de', '3. Oktober 2024', '10-03'],
  ['fr', '3 avril 2024', '04-03'],
  ['hu', '2024. 04. 03.', '04-03'],
  ['de', '2024-03-04', '03-04'],
])('locale %s reads %s', (locale, value, day) => {
  expect(iso([DateTime()], value, { locale })).toBe(`2024-${day}T00:00:00.000Z`);
});

test('a locale guesses neither a century nor an order that it does not have', () => {
  expect(logged([DateTime({ locale: 'de' })], '03.04.24')).toContain('format');
  expect(issue([DateTime({ locale: 'ja' })], '03/04/2024').code).toBe('invalid_date');
});

describe.each(['UTC', 'Asia/Tokyo', 'America/Sao_Paulo'])('on a machine in %s', (zone) => {
  const athens = [DateTime({ timeZone: 'Europe/Athens' })];
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ['2024-01-15 12:00', '2024-01-15T10:00'],
    ['2024-01-15T12:00Z', '2024-01-15T12:00'],
    ['2024-01-15', '2024-01-14T22:00'],
    ['2024-03-31 02:59:00', '2024-03-31T00:59'],
    ['2024-03-31 04:00:00', '2024-03-31T01:00'],
    ['2024-10-27 03:30', '2024-10-27T00:30'],
    ['2024-10-27 04:00', '2024-10-27T02:00'],
  ])('%s in Athens is %sZ', (value, expected) => {
    vi.stubEnv('TZ', zone);
    expect(iso(athens, value)).toBe(`${expected}:00.000Z`);
    expect(iso([DateTime()], 'Mar 10 2024')).toBe('2024-03-10T00:00:00.000Z');
  });
});

test('a time that the clocks skip is refused, but a day may start late', () => {
  expect(issue([DateTime()], '2024-03-31 03:30', { timeZone: 'Europe/Athens' }).message).toContain('skip');
  expect(iso([DateTime({ timeZone: 'America/Sao_Paulo' })], '2018-11-04')).toBe('2018-11-04T03:00:00.000Z');
});

test.each([
  ['Y-m-d', 'yyyy-MM-dd'],
  ['d/m/Y H:i:s', 'dd/MM/yyyy HH:mm:ss'],
  ['d.m.y', 'dd.MM.yy'],
  ['YYYY-MM-DD', 'yyyy-MM-dd'],
  ['DD/MM/YYYY[ at ]h:mm A', "dd/MM/yyyy' at 'h:mm a"],
  ['%Y-%m-%d %H:%M', 'yyyy-MM-dd HH:mm'],
  ['yyyy-mm-dd', 'yyyy-MM-dd'],
  ['YYYY-MM-DD HH:MM:SS', 'yyyy-MM-dd HH:mm:ss'],
  ['yyyy-mm-dd HH:MM', 'yyyy-MM-dd HH:mm'],
  ['yyyy-MM-ddTHH:mm', "yyyy-MM-dd'T'HH:mm"],
])('the format %s is a mistake', (format, spelling) => {
  expect(mistake([DateTime(format)])).toContain(`write "${spelling}"`);
});

test('a format without a year, and a zone of the machine, are mistakes', () => {
  expect(mistake([DateTime('HH:mm')])).toContain('no year');
  expect(mistake([DateTime({ timeZone: 'local' })])).toContain('timeZone');
});

test('a year of another calendar, or one that was cut off, is refused', () => {
  expect(logged([DateTime({ locale: 'th' })], '4/3/2567')).toContain('needs the format option');
  expect(cast([DateTime({ locale: 'th' })], '2024-03-04')).toEqual(new Date('2024-03-04'));
  expect(issue([DateTime('dd/MM/yy')], '01/02/202').code).toBe('invalid_date');
});

test("luxon's own class needs a Factory, since its constructor gives the current time", () => {
  expect(mistake([Field(LuxonDateTime)])).toContain("Factory(DateTime, 'fromISO')");
  expect(cast([Factory(LuxonDateTime, 'fromISO')], '2024-01-01T00:00Z').toMillis()).toBe(Date.UTC(2024, 0, 1));
});

test('another class with a fromISO is still built by its constructor', () => {
  class Day {
    constructor(text) {
      this.text = text;
    }
    static fromISO(text) {
      return new Day(text);
    }
  }
  expect(cast([Field(Day)], '2024-01-01')).toStrictEqual(new Day('2024-01-01'));
});
