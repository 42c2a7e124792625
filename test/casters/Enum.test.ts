import { Enum } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, thrownBy } from '../support/cast.js';

enum Level {
  Low = 1,
  High = 2,
}

test('matches values, never names', () => {
  expect(cast([Enum(Level)], '1')).toBe(1);
  expect(cast([Enum(Level)], 2)).toBe(2);
  expect(issue([Enum(Level)], 'Low')).toMatchObject({ code: 'invalid_enum', message: 'expected one of 1, 2' });
});

test('takes a const object or a list, also with falsy values', () => {
  expect(cast([Enum({ inbound: 'in', outbound: 'out' })], 'out')).toBe('out');
  expect(cast([Enum([0, ''])], '0')).toBe(0);
  expect(cast([Enum([0, ''])], '')).toBe('');
});

test('ignoreCase gives the declared spelling, and the log text names it', () => {
  expect(cast([Enum(['EUR'], { ignoreCase: true })], 'eur')).toBe('EUR');
  expect(thrownBy(() => cast([Enum(['EUR'])], 'eur')).message).toContain('ignoreCase');
  expect(issue([Enum(['ab', 'AB'], { ignoreCase: true })], 'Ab').code).toBe('invalid_enum');
});

test.each([
  [' ', 'blank'],
  ['constructor', 'invalid_enum'],
  [[1], 'invalid_type'],
  [true, 'invalid_enum'],
])('refuses %j', (value, code) => {
  expect(issue([Enum(Level)], value).code).toBe(code);
});
