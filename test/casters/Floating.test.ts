import { Floating } from 'castchain';
import { expect, test } from 'vitest';
import { cast, configError, issue, mistake, thrownBy } from '../support/cast.js';

test.each([
  [' 12.5 ', 12.5],
  ['.5', 0.5],
  ['1e3', 1000],
  ['+1.', 1],
  ['-0.0', 0],
  [0.1, 0.1],
])('reads %j', (value, expected) => {
  expect(cast([Floating()], value)).toBe(expected);
});

test.each([
  ['0x1F'],
  ['Infinity'],
  [NaN],
  [Infinity],
  ['1,5'],
  ['12abc'],
  ['1e999'],
  ['.'],
  ['1_000'],
  [true],
  [[1]],
  [2n ** 60n],
])('refuses %s', (value) => {
  expect(issue([Floating()], value).path).toEqual(['value']);
});

test('a decimal comma is refused with the option that reads it', () => {
  expect(thrownBy(() => cast([Floating()], '1,5')).message).toContain('locale option');
  expect(issue([Floating()], '1,5').message).toBe('expected a number');
  expect(issue([Floating()], 'abc').message).toBe('expected a number');
});

test.each([
  ['de', '1.234,5', 1234.5],
  ['de', '1234,5', 1234.5],
  ['de', '-0,5', -0.5],
  ['de', '1,5E3', 1500],
  ['de-AT', '1.234,5', 1234.5],
  ['de-AT', '1 234,5', 1234.5],
  ['fr', '1 234,5', 1234.5],
  ['fr', '1\u202F234,5', 1234.5],
  ['fr', '1\u00A0234', 1234],
  ['de-CH', "1'234.5", 1234.5],
  ['de-CH', '1’234.5', 1234.5],
  ['en-IN', '12,34,567.8', 1234567.8],
  ['en', '1,234,567', 1234567],
  ['es', '1.234', 1234],
  ['sv', '−1 234,5', -1234.5],
  ['ar-EG', '١٬٢٣٤٫٥', 1234.5],
  ['ar-EG', '1,234.5', 1234.5],
])('locale %s reads %s', (locale, value, expected) => {
  expect(cast([Floating({ locale })], value)).toBe(expected);
});

test.each([
  ['de', '1.5'],
  ['de', '1,234.5'],
  ['de', '1,2,3'],
  ['de', '0.123'],
  ['de', ','],
  ['en', '1,5'],
  ['en', '12,34,567'],
  ['en', '1234,567'],
  ['en-IN', '1,234,567'],
  ['fr', '1.5'],
  ['fr', '12 34'],
])('locale %s refuses %s', (locale, value) => {
  expect(issue([Floating({ locale })], value).code).toBe('invalid_number');
});

test("the step's locale beats the call's, and a number needs neither", () => {
  expect(cast([Floating({ locale: 'en' })], '1.500', { locale: 'de' })).toBe(1.5);
  expect(cast([Floating()], 1.5, { locale: 'de' })).toBe(1.5);
});

test("a locale that Intl does not know is a mistake, and never the machine's", () => {
  expect(mistake([Floating({ locale: 'xx' })])).toContain('Dto.value: Floating needs locale to be');
  expect(configError(() => cast([Floating()], '1', { locale: 'de_DE' }))).toContain('locale');
});
