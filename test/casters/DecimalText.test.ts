import { DecimalText, defineDto, explain, FullDto, Nullable } from 'castchain';
import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { cast, issue, mistake, output, thrownBy } from '../support/cast.js';

test.each([
  ['12345678901234567890.12345678901234567890', '12345678901234567890.1234567890123456789'],
  [' +007.50 ', '7.5'],
  ['-.5', '-0.5'],
  ['-0.00', '0'],
  ['1.5e3', '1500'],
  [1e-7, '0.0000001'],
  [19.9, '19.9'],
  [10n ** 30n, `1${'0'.repeat(30)}`],
  [new Decimal('1e-30'), `0.${'0'.repeat(29)}1`],
])('holds %s as plain text', (value, expected) => {
  expect(cast([DecimalText()], value)).toBe(expected);
  expect(output([DecimalText()], value)).toBe(expected);
});

test.each([
  ['', 'blank'],
  ['1,5', 'invalid_number'],
  [NaN, 'invalid_number'],
  [true, 'invalid_type'],
  [2 ** 53, 'out_of_range'],
  [0.1 + 0.2, 'out_of_range'],
  [JSON.parse('1234567890123456.7'), 'out_of_range'],
  ['1e999999999', 'too_long'],
  ['1e-999999999', 'too_long'],
])('refuses %j', (value, code) => {
  expect(issue([DecimalText()], value).code).toBe(code);
});

test('a scale pads, and refuses further digits', () => {
  expect(['5', 19.9, '1.2300'].map((value) => cast([DecimalText(2)], value))).toEqual(['5.00', '19.90', '1.23']);
  expect(cast([DecimalText({ scale: 0 })], '5.0')).toBe('5');
  expect(issue([DecimalText(2)], '1.005')).toMatchObject({
    code: 'invalid_number',
    message: 'expected a number with at most 2 decimal places',
    params: { reason: 'scale', scale: 2 },
  });
  expect(thrownBy(() => cast([DecimalText(2)], '1.005')).message).toContain('the mode option');
});

test('a mode rounds, but not digits that a number may have lost', () => {
  const cents = [DecimalText(2, { mode: 'half-up' })];
  expect(['1.005', '-0.004', 0.1 + 0.2, '9.999'].map((one) => cast(cents, one))).toEqual([
    '1.01',
    '0.00',
    '0.30',
    '10.00',
  ]);
  expect(issue(cents, JSON.parse('99999999999999.99')).code).toBe('out_of_range');
  expect(cast(cents, '99999999999999.99')).toBe('99999999999999.99');
});

test('bounds are exact, and hold for the rounded value', () => {
  const steps = [DecimalText(2, { mode: 'floor', min: '0.01', max: 9007199254740992n })];
  expect(cast(steps, '9007199254740992.009')).toBe('9007199254740992.00');
  expect(issue(steps, '9007199254740992.01').params).toEqual({ min: '0.01', max: '9007199254740992', bound: 'max' });
  expect(issue(steps, '0.009')).toMatchObject({ code: 'out_of_range', message: 'expected 0.01 to 9007199254740992' });
});

test('reads a locale and a unit, and blank text is null where allowed', () => {
  expect(cast([DecimalText(2, { locale: 'de', unit: '€', accounting: true })], '1.234,5- €')).toBe('-1234.50');
  expect(cast([DecimalText(3)], 1.125, { locale: 'de' })).toBe('1.125');
  expect(cast([Nullable(), DecimalText(2)], ' ')).toBeNull();
});

test('keeps its text through clone and serialize, and shows in explain', () => {
  const Price = defineDto({ net: [DecimalText(3, { locale: 'de' })] }, { base: FullDto });
  const price = Price.fromArray({ net: '1,5' });
  const copies = [price.clone(), Price.from(price), Price.fromUnserialized(price.serialize())];
  expect(copies.map(({ net }) => net)).toEqual(['1.500', '1.500', '1.500']);
  expect(explain(Price, { net: '1,5' })).toContain('"1.500"');
});

test('options that cannot work are mistakes', () => {
  expect(mistake([DecimalText({ mode: 'floor' })])).toContain('no scale to round to');
  expect(mistake([DecimalText(-1)])).toContain('needs scale to be a whole number');
  expect(mistake([DecimalText({ min: '1,5' })])).toContain('needs min to be');
  expect(mistake([DecimalText({ min: '10', max: '9.5' })])).toContain('min above its max');
});
