import { DateTime, DateTimeString, Field, toJsonSchema, Trimmed } from 'castchain';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cast, dtoWith, issue, output } from '../support/cast.js';

const reasonFor = (step, value) => issue([step], value).params.reason;

describe('a zone in the text', () => {
  const named = DateTime('yyyy-MM-dd HH:mm z');

  test.each([
    [DateTime(), '2024-07-01T10:00:00Z[Europe/Paris]', '2024-07-01T10:00Z'],
    [DateTime(), '2024-07-01T10:00:00+05:00[Europe/Paris]', '2024-07-01T05:00Z'],
    [DateTime(), '2024-10-27T02:30+01:00[Europe/Paris]', '2024-10-27T01:30Z'],
    [DateTime(), '2024-10-27T02:30+02:00[Europe/Paris]', '2024-10-27T00:30Z'],
    [DateTime(), '2024-10-27T02:30[Europe/Paris]', '2024-10-27T00:30Z'],
    [DateTime({ timeZone: 'Asia/Tokyo' }), '2024-07-01 10:00[Europe/Paris]', '2024-07-01T08:00Z'],
    [DateTime(), '1947-05-11T02:45[Europe/Berlin]', '1947-05-11T00:45Z'],
    [named, '2024-10-27 02:30 Europe/Paris', '2024-10-27T00:30Z'],
    [named, '2024-07-01 10:00 Etc/GMT+5', '2024-07-01T15:00Z'],
    [named, '2024-07-01 10:00 UTC+5:30', '2024-07-01T04:30Z'],
    [DateTime('yyyy-MM-dd HH:mm ZZ z'), '2024-07-01 10:00 +00:00 Europe/Paris', '2024-07-01T10:00Z'],
  ])('case %#: an offset fixes the instant, and else the zone does', (step, value, expected) => {
    expect(cast([step], value)).toEqual(new Date(expected));
  });

  test.each([
    [DateTime(), '2024-03-31T02:30:00[Europe/Paris]'],
    [named, '2024-03-31 02:30 Europe/Paris'],
  ])('case %#: a time that it skips is refused, in words that do not repeat it', (step, value) => {
    expect(issue([step], value)).toMatchObject({
      message: 'expected a time that exists in its zone; its clocks skip this one',
    });
    expect(issue([step], value).params).toEqual({ expected: 'date', reason: 'skipped' });
  });

  test.each(['Europe/Atlantis', 'system', 'BST', 'IST'])('%s names no one zone', (zone) => {
    expect(issue([named], `2024-07-01 10:00 ${zone}`).code).toBe('invalid_date');
    expect(issue([DateTime()], `2024-07-01T10:00Z[${zone}]`).code).toBe('invalid_date');
  });
});

test.each([
  ['dd.MM.yyyy HH:mm ZZ', '01.07.2024 10:00 +01:75'],
  ['dd.MM.yyyy HH:mm ZZZ', '01.07.2024 10:00 +0175'],
  ['dd.MM.yyyy HH:mm Z', '01.07.2024 10:00 +24'],
  ['dd.MM.yyyy hh:mm a', '01.07.2024 13:30 AM'],
  ['dd.MM.yyyy hh:mm a', '01.07.2024 00:30 PM'],
  ['dd.MM.yyyy HH:mm a', '01.07.2024 01:30 PM'],
  ['D t', '7/1/2024 13:30 AM'],
  ['dd.MM.yyyy q', '01.07.2024 1'],
  ['dd.MM.yyyy MMM', '01.07.2024 Jan'],
  ['kkkk-WW-E', '2024-53-1'],
  ['kkkk-WW-E', '2024-10-8'],
  ['yyyy-ooo', '2023-366'],
  [undefined, 'Mon, 01 Jul 2024 10:00:00 +0175'],
  [undefined, 'Mon, 01 Jul 24 10:00:00 +0175'],
  [undefined, '2024-07-01T10:00+01:75[Europe/Paris]'],
])('the format %s carries nothing over in %s', (format, value) => {
  expect(reasonFor(DateTime(format), value)).toBe('nonexistent');
});

test('a quarter beside a month does not replace it', () => {
  expect(cast([DateTime('dd.MM.yyyy q')], '01.08.2024 3')).toEqual(new Date('2024-08-01'));
});

describe('a locale', () => {
  test.each([
    ['ru', '4 марта 2024 г.'],
    ['ru', '4 марта 2024\u202Fг.'],
    ['ru', '4 марта 2024г'],
    ['ru', '04.03.2024 г.'],
    ['uk', '4 березня 2024 р.'],
    ['bg', '4.03.2024 г.'],
    ['ja', '2024年3月4日'],
    ['zh', '2024年03月04日'],
    ['ko', '2024년 3월 4일'],
    ['de', 'Montag, 4. März 2024'],
    ['ar-EG', '٤\u200F/٣\u200F/٢٠٢٤'],
    ['bn', '৪ মার্চ, ২০২৪'],
  ])('%s reads %s', (locale, value) => {
    expect(cast([DateTime({ locale })], value)).toEqual(new Date('2024-03-04'));
  });

  test.each([
    ['ru', '4 марта 2024 г., 14:30'],
    ['ja', '2024年3月4日 14:30'],
    ['zh-TW', '2024/3/4 下午2:30'],
    ['fi', '4.3.2024 klo 14.30'],
  ])('%s reads the time in %s', (locale, value) => {
    expect(cast([DateTime({ locale })], value)).toEqual(new Date('2024-03-04T14:30Z'));
  });

  test('that puts the year first guesses no other order', () => {
    expect(issue([DateTime({ locale: 'ja' })], '3 4 2024').code).toBe('invalid_date');
  });

  test.each([
    ['fa', undefined, '1402/12/14'],
    ['fa', undefined, '۱۴۰۲/۱۲/۱۴'],
    ['fa', undefined, '1402-12-14'],
    ['fa', 'yyyy/MM/dd', '1402/12/14'],
    ['th', undefined, '2567-03-04 10:00'],
    ['th', 'd/M/yyyy', '4/3/2567'],
  ])('%s refuses a year of its own calendar, with the format %s, in %s', (locale, format, value) => {
    expect(reasonFor(DateTime(format, { locale }), value)).toBe('calendar');
  });

  test('with another calendar still reads what is plainly Gregorian', () => {
    for (const value of ['2024-03-04', '9999-12-31', '1402-12-14T00:00:00.000Z'])
      expect(cast([DateTime({ locale: 'fa' })], value)).toEqual(new Date(value));
    expect(cast([DateTime({ locale: 'fa-u-ca-gregory' })], '1402/12/14')).toEqual(new Date('1402-12-14'));
  });
});

describe("timeZone: 'system'", () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ['Asia/Tokyo', '2024-07-01T10:00:00.000+09:00'],
    ['America/St_Johns', '2024-07-01T10:00:00.000-02:30'],
  ])('reads and writes the time of a machine in %s', (zone, expected) => {
    vi.stubEnv('TZ', zone);
    expect(cast([DateTime(), DateTimeString()], '2024-07-01 10:00', { timeZone: 'system' })).toBe(expected);
    expect(cast([DateTimeString('z', { timeZone: 'system' })], expected)).toBe(zone);
  });
});

describe('strict', () => {
  const strict = { strict: true };

  test.each(['2024-03-10', '2024-03-10T00:00:00Z', '2024-03-10 01:00+01', '2024-W10-7', new Date('2024-03-10')])(
    'takes %s',
    (value) => {
      expect(cast([DateTime(strict)], value)).toEqual(new Date('2024-03-10'));
    },
  );

  test.each([
    [1700000000, 'invalid_type'],
    ['1700000000', 'invalid_date'],
    ['Mar 10 2024', 'invalid_date'],
    ['2024/03/10', 'invalid_date'],
    ['10.3.2024', 'invalid_date'],
    ['', 'invalid_date'],
  ])('refuses %j', (value, code) => {
    for (const step of [DateTime(), DateTimeString(), Field(Date)])
      expect(issue([step], value, { ...strict, locale: 'de' }).code).toBe(code);
    expect(issue([Field(Date, strict)], value).code).toBe(code);
  });

  test('takes the format, and a number with epoch', () => {
    expect(cast([DateTime('d MMM yyyy', strict)], '10 Mar 2024')).toEqual(new Date('2024-03-10'));
    expect(cast([DateTime({ epoch: 'ms', ...strict })], 5)).toEqual(new Date(5));
    expect(issue([DateTime({ epoch: 'ms', ...strict })], '5').code).toBe('invalid_date');
  });

  test('leaves later steps and output alone', () => {
    expect(cast([Trimmed(), DateTime()], 'Mar 10 2024', strict)).toEqual(new Date('2024-03-10'));
    expect(output([Field(Number), DateTimeString('yyyy', { outbound: true, ...strict })], 1700000000)).toBe('2023');
  });

  test('shows in JSON Schema', () => {
    const input = (step) => toJsonSchema(dtoWith([step]), { io: 'input' }).properties.value;
    expect(input(DateTime(strict))).toEqual({ type: 'string' });
    expect(input(DateTime({ epoch: 'excel', ...strict }))).toEqual({ type: ['string', 'number'] });
  });
});

test('a message may name the format', () => {
  expect(issue([DateTime('dd.MM.yyyy', { message: 'Write {format}' })], 'soon')).toMatchObject({
    code: 'invalid_date',
    message: 'Write dd.MM.yyyy',
    params: { expected: 'date', format: 'dd.MM.yyyy' },
  });
});
