import { CastTo, DateOnly, DateTime, explain, FullDto, Nullable, toJsonSchema } from 'castchain';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cast, dtoWith, issue, mistake, output, thrownBy } from '../support/cast.js';

afterEach(() => vi.unstubAllEnvs());

describe.each([undefined, 'Pacific/Kiritimati', 'America/Los_Angeles'])('with the zone %s', (timeZone) => {
  test.each([
    '1990-06-15',
    ' 1990/6/15 ',
    '19900615',
    'Jun 15 1990',
    '1990-06-15T00:00:00.000Z',
    '1990-06-15 00:00:00+14:00',
    '1990-06-15T00:00-11:00',
    new Date('1990-06-15'),
    645408000,
  ])('%j is the day as written', (value) => {
    expect(cast([DateOnly()], value, { timeZone })).toBe('1990-06-15');
  });
});

test.each(['2024-03-10T23:30:00Z', '2024-03-10 18:30-05:00', new Date('2024-03-10T23:30Z'), 1710113400])(
  'the day of %j depends on a zone',
  (value) => {
    const error = thrownBy(() => cast([DateOnly()], value));
    expect(error.issues).toMatchObject([{ code: 'invalid_date', params: { expected: 'date', reason: 'time_of_day' } }]);
    expect(error.message).toContain('timeZone');
    expect(cast([DateOnly({ timeZone: 'Europe/Berlin' })], value, { timeZone: 'UTC' })).toBe('2024-03-11');
    expect(cast([DateOnly()], value, { timeZone: 'UTC' })).toBe('2024-03-10');
  },
);

test('a time with no offset keeps its day in any zone', () => {
  expect(cast([DateOnly({ timeZone: 'Asia/Tokyo' })], '2024-03-10 23:30')).toBe('2024-03-10');
});

test.each(['Asia/Tokyo', 'America/Sao_Paulo', 'Europe/Berlin'])("'system' reads a driver's midnight in %s", (zone) => {
  vi.stubEnv('TZ', zone);
  const steps = [DateOnly({ timeZone: 'system' })];
  expect(cast(steps, new Date(2018, 10, 4))).toBe('2018-11-04');
  expect(cast(steps, new Date(1880, 0, 1))).toBe('1880-01-01');
});

test('reads a format, a locale and a spreadsheet day', () => {
  expect(cast([DateOnly('dd.MM.yyyy')], '15.06.1990')).toBe('1990-06-15');
  expect(cast([DateOnly({ locale: 'en-GB' })], '03/04/2024')).toBe('2024-04-03');
  expect(cast([DateOnly({ epoch: 'excel' })], 45292, { timeZone: 'Asia/Tokyo' })).toBe('2024-01-01');
  expect(cast([CastTo('dateOnly')], 'Jun 15 1990')).toBe('1990-06-15');
});

test('beside a format it reads what it holds, but never in another order', () => {
  expect(cast([DateOnly('yyyy/MM/dd')], '1990-06-15')).toBe('1990-06-15');
  expect(cast([DateOnly('yyyy-dd-MM')], '1990-06-05')).toBe('1990-05-06');
  expect(issue([DateOnly('yyyy-dd-MM')], '1990-06-15').code).toBe('invalid_date');
});

test.each([
  ['2023-02-29', 'invalid_date'],
  ['03/04/2024', 'invalid_date'],
  [45292, 'invalid_date'],
  [new Date(NaN), 'invalid_date'],
  [' ', 'blank'],
  [null, 'invalid_type'],
  [true, 'invalid_type'],
])('refuses %s', (value, code) => {
  expect(issue([DateOnly()], value)).toMatchObject({ code, params: { expected: 'date' } });
});

test('a Persian year is refused, though it looks like what is held', () => {
  expect(issue([DateOnly()], '1402-12-14', { locale: 'fa' }).params.reason).toBe('calendar');
});

test('holds a day to its bounds', () => {
  const steps = [DateOnly({ min: '2024-01-01', max: new Date('2024-12-31') })];
  expect([cast(steps, '2024-01-01'), cast(steps, 'Dec 31 2024')]).toEqual(['2024-01-01', '2024-12-31']);
  expect(issue(steps, '2025-01-01')).toMatchObject({
    code: 'out_of_range',
    message: 'expected a date from 2024-01-01 to 2024-12-31',
    params: { expected: 'date', min: '2024-01-01', max: '2024-12-31', bound: 'max' },
  });
  expect(issue([DateOnly({ min: '2024-01-01', message: 'Not before {min}' })], '2023-12-31').message).toBe(
    'Not before 2024-01-01',
  );
});

test('bounds that are no days, or are swapped, are mistakes', () => {
  expect(mistake([DateOnly({ min: '1.1.2024' })])).toContain("a day such as '2024-03-10'");
  expect(mistake([DateOnly({ max: new Date(5) })])).toContain('midnight UTC');
  expect(mistake([DateOnly({ min: '2024-01-02', max: '2024-01-01' })])).toContain('Swap');
});

test('strict takes ISO text and the format', () => {
  expect(cast([DateOnly('d.M.yyyy')], '15.6.1990', { strict: true })).toBe('1990-06-15');
  expect(issue([DateOnly()], 'Jun 15 1990', { strict: true }).code).toBe('invalid_date');
  expect(issue([Nullable(), DateOnly({ strict: true })], '').code).toBe('invalid_date');
  expect(cast([Nullable(), DateOnly()], '')).toBeNull();
});

test('on output it formats, and no zone shifts the day', () => {
  const steps = [DateOnly(), DateOnly('d. MMMM yyyy', { outbound: true })];
  expect(output(steps, '1990-06-15', { locale: 'de', timeZone: 'America/Los_Angeles' })).toBe('15. Juni 1990');
  expect(output([DateTime(), DateOnly({ outbound: true, timeZone: 'Asia/Tokyo' })], '2024-03-10T23:30Z')).toBe(
    '2024-03-11',
  );
});

test('is described, explained, cloned and stored', () => {
  const Person = dtoWith([DateOnly('yyyy-dd-MM')], { base: FullDto });
  const person = Person.fromArray({ value: '1990-05-06' });
  expect([person.clone().value, Person.fromUnserialized(person.serialize()).value]).toEqual([
    '1990-06-05',
    '1990-06-05',
  ]);
  expect(String(explain(Person))).toContain('DateOnly(');
  const schema = (Class, io) => toJsonSchema(Class, { io }).properties.value;
  expect(schema(Person, 'input')).toEqual({ type: 'string' });
  expect(schema(Person, 'output')).toEqual({ type: 'string', format: 'date' });
  expect(schema(dtoWith([DateOnly()]), 'input')).toEqual({ type: 'string', format: 'date' });
});
