import { BigInteger } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, output } from '../support/cast.js';

test.each([
  ['9007199254740993', 9007199254740993n],
  [' -12 ', -12n],
  [5, 5n],
  [5n, 5n],
  ['1e20', 10n ** 20n],
  ['12.00', 12n],
  ['-0', 0n],
])('reads %s', (value, expected) => {
  expect(cast([BigInteger()], value)).toBe(expected);
});

test.each([
  ['1.5', 'invalid_number'],
  ['0x10', 'invalid_number'],
  ['', 'blank'],
  [true, 'invalid_type'],
  [2 ** 60, 'out_of_range'],
  ['1e999999999', 'too_long'],
])('refuses %j', (value, code) => {
  expect(issue([BigInteger()], value).code).toBe(code);
});

test('reads a locale, and leaves as text', () => {
  expect(output([BigInteger({ locale: 'de' })], '9.007.199.254.740.993')).toBe('9007199254740993');
});
