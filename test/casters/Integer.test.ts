import { Integer } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test.each([
  ['123', 123],
  [123.45, 123],
  ['123.99', 123],
  ['007', 7],
  ['-0.4', 0],
  ['-0', 0],
  [-0, 0],
  [' 1e3 ', 1000],
  [5n, 5],
  ['0.99999999999999999999', 0],
  ['9007199254740991.9', 9007199254740991],
  ['1e-999999999', 0],
])('reads %s', (value, expected) => {
  expect(cast([Integer()], value)).toBe(expected);
});

test.each([
  [true, 'invalid_type'],
  ['123-ipsum', 'invalid_number'],
  ['', 'blank'],
  [' ', 'blank'],
  [[], 'invalid_type'],
  [null, 'invalid_type'],
  ['-', 'invalid_number'],
  ['9007199254740993', 'out_of_range'],
  [2 ** 53, 'out_of_range'],
  ['1e999999999', 'out_of_range'],
])('refuses %j', (value, code) => {
  expect(issue([Integer()], value)).toMatchObject({ path: ['value'], code });
});

test('says what was expected', () => {
  expect(issue([Integer()], 'two')).toStrictEqual({
    path: ['value'],
    code: 'invalid_number',
    message: 'expected an integer',
    dto: 'Dto',
    field: 'value',
    params: { expected: 'integer' },
  });
});

test.each([
  ['round', -3],
  ['floor', -3],
  ['ceil', -2],
  ['trunc', -2],
])('mode %s', (mode, expected) => {
  expect(cast([Integer(mode)], '-2.5')).toBe(expected);
  expect(cast([Integer({ mode })], -2.5)).toBe(expected);
});

test('exact refuses a fraction, however small', () => {
  expect(cast([Integer('exact')], '12.00')).toBe(12);
  expect(issue([Integer('exact')], '1.0000000000000000001').message).toBe('expected an integer without a fraction');
});

test('a point groups digits where the locale says so', () => {
  expect(cast([Integer({ locale: 'de' })], '1.000')).toBe(1000);
  expect(cast([Integer()], '1.000', { locale: 'de' })).toBe(1000);
});
