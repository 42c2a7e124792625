import { DateTime, Field, FullDto } from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, dtoWith, issue, thrownBy } from '../support/cast.js';

describe('a number with several meanings', () => {
  test.each([
    [2024, "format: 'yyyy'"],
    [1927, "format: 'yyyy'"],
    [2099, "format: 'yyyy'"],
    [45292, "epoch: 'excel'"],
    [9863, "epoch: 'excel'"],
    [73050, "epoch: 'excel'"],
    [20240115, "format: 'yyyyMMdd'"],
    [19270101, "format: 'yyyyMMdd'"],
  ])('%d is refused, and the log names %s', (value, option) => {
    for (const step of [DateTime(), Field(Date)]) {
      const error = thrownBy(() => cast([step], value));
      expect(error.issues).toMatchObject([{ code: 'invalid_date', params: { expected: 'date', reason: 'ambiguous' } }]);
      expect(error.issues[0].message).not.toContain('epoch');
      expect(error.message).toContain(option);
      expect(error.message).toContain("epoch: 's'");
    }
    expect(cast([DateTime({ epoch: 's' })], value)).toEqual(new Date(value * 1000));
  });

  test.each([0, 1926, 2100, 9862, 73051, 86400, -45292, 20241345, 21000101])('%d stays a timestamp', (value) => {
    expect(cast([DateTime()], value)).toEqual(new Date(value * 1000));
  });

  test('a Date that such a number once gave still opens from stored text', () => {
    const Stamp = dtoWith([DateTime()], { base: FullDto });
    const date = new Date(45292_000);
    expect(Stamp.fromUnserialized(Stamp.fromArray({ value: date }).serialize()).value).toEqual(date);
  });
});

describe("epoch: 'excel'", () => {
  const excel = [DateTime({ epoch: 'excel' })];

  test.each([
    [45292, '2024-01-01T00:00Z'],
    [45292.75, '2024-01-01T18:00Z'],
    [45292 + 1 / 3, '2024-01-01T08:00Z'],
    ['45292.3333333333', '2024-01-01T08:00Z'],
    ['45292,5', '2024-01-01T12:00Z'],
    [1, '1900-01-01T00:00Z'],
    [59, '1900-02-28T00:00Z'],
    [61, '1900-03-01T00:00Z'],
    [2958465, '9999-12-31T00:00Z'],
    ['2024-01-01', '2024-01-01T00:00Z'],
  ])('reads %j', (value, expected) => {
    expect(cast(excel, value)).toEqual(new Date(expected));
  });

  test.each([0, 0.5, -1, 60, 60.5, 2958466, 1700000000, NaN, Infinity, '45,292', '45.292'])('refuses %s', (value) => {
    expect(issue(excel, value).code).toBe('invalid_date');
  });

  test('a serial is a time on the wall clock', () => {
    const berlin = { timeZone: 'Europe/Berlin' };
    expect(cast(excel, 45474.5, berlin)).toEqual(new Date('2024-07-01T10:00Z'));
    expect(issue(excel, 45382 + 2.5 / 24, berlin).params).toEqual({ expected: 'date', reason: 'skipped', ...berlin });
  });

  test('a column may mix serials with text in a format', () => {
    const steps = [DateTime('dd.MM.yyyy', { epoch: 'excel' })];
    expect(cast(steps, 45292)).toEqual(cast(steps, '01.01.2024'));
  });
});
