import {
  ArrayFromCsv,
  ArrayOf,
  BigInteger,
  DecimalText,
  defineDto,
  Enum,
  Field,
  FirstOf,
  Floating,
  FullDto,
  Integer,
  Join,
  Lowercase,
  PerItem,
  PerValue,
  RegexReplace,
  Rounded,
  Secret,
  Slug,
  Split,
  Str,
  Trimmed,
  Wrap,
} from 'castchain';
import Decimal from 'decimal.js';
import { Types } from 'mongoose';
import { describe, expect, test } from 'vitest';
import { cast, issue, mistake, output, thrownBy } from '../support/cast.js';

const CASTERS = [
  ['Floating', (options) => Floating(options), -1234],
  ['Integer', (options) => Integer(options), -1234],
  ['Rounded', (options) => Rounded(2, options), -1234],
  ['BigInteger', (options) => BigInteger(options), -1234n],
  ['DecimalText', (options) => DecimalText(options), '-1234'],
];

describe.each(CASTERS)('%s', (_, caster, expected) => {
  test('reads the minus sign U+2212, units and the signs of accountants', () => {
    expect(cast([caster()], '−1234')).toBe(expected);
    expect(cast([caster({ locale: 'en', unit: '$', accounting: true })], '($1,234.00)')).toBe(expected);
  });

  test('reads a decimal.js value and a Decimal128 without the locale', () => {
    for (const value of [new Decimal('-1234'), Types.Decimal128.fromString('-1234.000')])
      expect(cast([caster({ locale: 'de' })], value)).toBe(expected);
    expect(issue([caster()], new Decimal(NaN)).code).toBe('invalid_number');
    expect(issue([caster()], { _bsontype: 'Decimal128' }).code).toBe('invalid_type');
  });

  test('ignores the locale for a number that an earlier step made text', () => {
    expect(cast([Str(), caster({ locale: 'de' })], Types.Decimal128.fromString('-1234.000'))).toBe(expected);
    expect(cast([Trimmed(), caster({ locale: 'de' })], '-1.234')).toBe(expected);
  });
});

describe('a number that becomes text on its way to a number caster', () => {
  test.each([
    [[Trimmed(), Floating()], 1.125, 1.125],
    [[Str(), Trimmed(), Wrap([Rounded(2)])], 1.125, 1.13],
    [[Trimmed(), Integer()], 1.125, 1],
    [[Split(';'), PerItem([Floating()])], 1.125, [1.125]],
    [[PerItem([Trimmed(), Floating()])], [1.125, '1.125'], [1.125, 1125]],
    [
      [ArrayOf(String), PerItem([Floating()])],
      [1.125, '2.125'],
      [1.125, 2125],
    ],
    [[PerValue([Trimmed()]), PerValue([Floating()])], { a: 1.125 }, { a: 1.125 }],
  ])('keeps its value in chain %#', (steps, value, expected) => {
    expect(cast(steps, value, { locale: 'de' })).toEqual(expected);
  });

  test('keeps it where only a later alternative has a locale', () => {
    expect(cast([Trimmed(), FirstOf([Integer('exact'), Floating({ locale: 'de' })])], 1.125)).toBe(1.125);
  });

  test('does not reach another field', () => {
    const Row = defineDto({ one: [Trimmed(), Floating()], other: [Trimmed(), Floating()] }, { locale: 'de' });
    expect(Row.fromArray({ one: 1.125, other: '1.125' }).toOutboundArray()).toEqual({ one: 1.125, other: 1125 });
  });

  test('is read by the locale once its text has changed', () => {
    expect(cast([RegexReplace(/\./, ','), Floating({ locale: 'de' })], 1.125)).toBe(1.125);
  });
});

describe('digits that would be lost', () => {
  const id = JSON.parse('1234567890123456789');

  test.each([
    [Str()],
    [Trimmed()],
    [Lowercase()],
    [Slug()],
    [Field(Secret)],
    [Split(',')],
    [ArrayFromCsv()],
    [BigInteger()],
  ])('step %# refuses a number past 2^53 - 1', (step) => {
    for (const value of [id, -(2 ** 53), 1e21])
      expect(issue([step], value)).toMatchObject({ code: 'out_of_range', params: { reason: 'digits' } });
  });

  test('the largest safe integer is still text, and a larger one matches no text in an enum', () => {
    expect(cast([Str()], 2 ** 53 - 1)).toBe('9007199254740991');
    expect(issue([Enum([String(id)])], id).code).toBe('invalid_enum');
  });

  test('a list is joined on input only if its numbers are safe, and on output as the field holds it', () => {
    expect(issue([Join(',')], [1, id])).toMatchObject({ path: ['value', 1], code: 'out_of_range' });
    expect(output([ArrayOf(Number), Join(',', { outbound: true })], ['6.022e23'])).toBe('6.022e+23');
  });

  test.each([
    [Floating(), '9007199254740993'],
    [Floating(), '9007199254740993.0'],
    [Floating(), '9.007199254740993e15'],
    [Floating(), new Decimal('9007199254740993')],
    [Floating({ locale: 'de' }), '-9.007.199.254.740.993'],
    [Rounded(2), '99999999999999.99'],
    [Rounded(0), '9007199254740993'],
    [Rounded(18), '0.12345678901234567890'],
  ])('case %# is out of range, and the log text names the remedy', (step, value) => {
    const { issues, message } = thrownBy(() => cast([step], value));
    expect([issues[0].code, message]).toEqual(['out_of_range', expect.stringContaining('DecimalText')]);
  });

  test.each([id, '6.022e23', '0.12345678901234567890', '9007199254740992', '1e23'])(
    'Floating still reads %s',
    (value) => {
      expect(cast([Floating()], value)).toBe(Number(value));
    },
  );

  test('stored text opens whatever its numbers are', () => {
    const Row = defineDto({ id: [Str()], size: [Integer({ strict: true })], tags: [Field(Object)] }, { base: FullDto });
    const stored = { id, size: '9007199254740993', tags: [] };
    expect(Row.fromUnserialized(JSON.stringify(stored)).toArray()).toEqual(stored);
  });
});

describe('unit', () => {
  test.each([
    ['€', '€12.5', 12.5],
    ['€', ' 12.5\u00A0€ ', 12.5],
    ['€', '-€5', -5],
    ['€', '€ −5', -5],
    ['€', '5', 5],
    ['€', 5, 5],
    ['%', '5%', 5],
    ['$', '$.50', 0.5],
    ['m2', '5m2', 5],
    [['$', 'US$'], '5 US$', 5],
    [['CHF', 'Fr.'], 'Fr.50', 50],
    ['fl\u00A0oz', '8 fl oz', 8],
    ['fl oz', '8\u00A0fl\u00A0oz', 8],
  ])('%j reads %j', (unit, value, expected) => {
    expect(cast([Floating({ unit })], value)).toBe(expected);
  });

  test.each([
    ['€', '$5'],
    ['€', '€5€'],
    ['€', '€'],
    ['€', '5€0'],
    ['€', '-€-5'],
    ['€', '(5)'],
    ['m', '5mm'],
    ['m', '5 km'],
    ['Rs', 'Rs.50'],
  ])('%j refuses %j, and the issue keeps what was sent', (unit, value) => {
    const { code, value: sent } = issue([Floating({ unit })], value);
    expect([code, sent]).toEqual(['invalid_number', value]);
  });

  test('blank text stays blank, and a unit that could be part of a number is a mistake', () => {
    expect(issue([Floating({ unit: '€' })], ' ').code).toBe('blank');
    for (const unit of ['', '0', '.', ['€', '-'], 5])
      expect(mistake([Floating({ unit })])).toContain('needs unit to be');
  });
});

describe('accounting', () => {
  const steps = [Floating({ accounting: true, unit: '€' })];

  test.each(['(12.50)', '( 12.50 )', '12.50-', '12.50−', '-12.50', '€ (12.50)', '(12.50 €)', '12.50- €', '12.50 €-'])(
    'reads %j as negative',
    (value) => expect(cast(steps, value)).toBe(-12.5),
  );

  test.each(['(-1)', '-(1)', '(1-)', '-1-', '(+1)', '(1', '()', '-', '12.-'])('refuses %j', (value) => {
    expect(issue(steps, value).code).toBe('invalid_number');
  });
});
