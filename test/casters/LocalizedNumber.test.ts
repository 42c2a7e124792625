import { Floating, LocalizedNumber } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, mistake, output } from '../support/cast.js';

test('writes as the locale does, and rounds only when asked', () => {
  expect(cast([LocalizedNumber('de')], 1234.56789)).toBe('1.234,56789');
  expect(cast([LocalizedNumber('de', { maximumFractionDigits: 1 })], 1234.56)).toBe('1.234,6');
  expect(cast([LocalizedNumber({ locale: 'en-IN', style: 'currency', currency: 'INR' })], 1234567)).toBe(
    '₹12,34,567.00',
  );
  expect(cast([LocalizedNumber()], 9007199254740993n)).toBe('9,007,199,254,740,993');
});

test("uses the call's locale both ways", () => {
  expect(output([Floating(), LocalizedNumber({ outbound: true })], '1234,5', { locale: 'de' })).toBe('1.234,5');
});

test('refuses what is no number, and bad options', () => {
  expect(issue([LocalizedNumber()], NaN).code).toBe('invalid_number');
  expect(mistake([LocalizedNumber('de', { style: 'currency' })])).toContain('Dto.value: LocalizedNumber');
  expect(mistake([LocalizedNumber('de', { maxFractionDigits: 1 })])).toContain('did you mean "maximumFractionDigits"');
});

test.each([
  [{ style: 'unit', unit: 'meter' }, 1.23456, '1.23456 m'],
  [{ style: 'decimal' }, 1.23456, '1.23456'],
  [{ notation: 'scientific' }, 123456, '1.23456E5'],
  [{ maximumFractionDigits: undefined }, 1.23456, '1.23456'],
  [{}, 1.5e-25, `0.${'0'.repeat(24)}15`],
])('%j asks for no rounding', (options, value, expected) => {
  expect(cast([LocalizedNumber('en', options)], value)).toBe(expected);
});

test('refuses more digits than Intl can write', () => {
  expect(issue([LocalizedNumber()], `0.${'1'.repeat(22)}`).code).toBe('out_of_range');
});
