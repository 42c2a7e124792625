import { BigInteger, DecimalText, Floating, Integer, LocalizedNumber, Rounded, Str, Trimmed } from 'castchain';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { expect } from 'vitest';
import { decimalTextOf } from '../../casters/support/numbers/numbers.js';
import { scanDecimal } from '../../casters/support/numbers/scan.js';
import { remembering } from '../../src/chain/locales.js';
import { cast, dtoWith } from '../support/cast.js';
import { damaged, decimalText, holds, numberLike } from './arbitraries.js';

const MODES = {
  'half-up': Decimal.ROUND_HALF_UP,
  'half-even': Decimal.ROUND_HALF_EVEN,
  floor: Decimal.ROUND_FLOOR,
  ceil: Decimal.ROUND_CEIL,
  trunc: Decimal.ROUND_DOWN,
};
const Exact = Decimal.clone({ precision: 1000 });
const rounded = (value, places, mode) => new Exact(String(value)).toNearest(`1e${-places}`, MODES[mode]);
const isHeld = (exact) => exact.eq(exact.toNumber());
const plain = (exact, places = undefined) => (exact.isZero() ? exact.abs() : exact).toFixed(places);

/** What leaves as JSON, or nothing if the value is refused. */
const writtenBack = (steps, value, options = undefined) =>
  dtoWith(steps).tryFromArray({ value }, options).value?.toOutboundArray().value;

const mode = fc.constantFrom(...Object.keys(MODES));
const tie = fc.tuple(fc.integer(), fc.nat(6)).map(([units, places]) => Number(`${units}5e-${places}`));
const double = fc.double({ noNaN: true, noDefaultInfinity: true });
const numeric = fc.oneof(
  decimalText,
  decimalText.map(Number),
  tie,
  double,
  decimalText.map((text) => new Decimal(text)),
);
const locale = fc.constantFrom(...'en de de-AT de-CH fr es pt-PT sv pl en-IN ar-EG fa bn mr my he ja'.split(' '));

holds('Floating equals Number to the last bit, unless a whole digit would change', [numberLike], (text) => {
  const isDecimal = text.trim() !== '' && !text.includes('x') && Number.isFinite(Number(text));
  const isKept = isDecimal && isHeld(new Exact(text.trim()).trunc());
  expect(writtenBack([Floating()], text)).toBe(isKept ? Number(text) + 0 : undefined);
});

holds(
  'Rounded gives the decimal that decimal.js does, or refuses one that no number holds',
  [numeric, fc.oneof(fc.nat(5), fc.integer({ min: -4, max: 18 })), mode],
  (value, places, mode) => {
    const expected = rounded(value, places, mode);
    const isKept = typeof value === 'number' || isHeld(expected);
    expect(writtenBack([Rounded(places, { mode })], value)).toBe(isKept ? expected.toNumber() + 0 : undefined);
  },
  2,
);

holds(
  'Integer agrees with decimal.js',
  [numeric, fc.constantFrom('round', 'floor', 'ceil', 'trunc')],
  (value, mode) => {
    const expected = rounded(value, 0, mode === 'round' ? 'half-up' : mode).toNumber() + 0;
    expect(writtenBack([Integer(mode)], value)).toBe(Number.isSafeInteger(expected) ? expected : undefined);
  },
);

holds('DecimalText agrees with decimal.js', [decimalText, fc.nat(20), mode], (text, scale, mode) => {
  const exact = new Exact(text);
  expect(cast([DecimalText()], text)).toBe(plain(exact));
  expect(cast([DecimalText(scale, { mode })], text)).toBe(plain(rounded(text, scale, mode), scale));
  expect(writtenBack([DecimalText(scale)], text)).toBe(exact.dp() <= scale ? plain(exact, scale) : undefined);
});

holds('the bounds of DecimalText order as decimal.js does', [decimalText, decimalText], (text, other) => {
  const bound = plain(new Exact(other));
  const passes = (bounds) => writtenBack([DecimalText(bounds)], text) !== undefined;
  expect([passes({ min: bound }), passes({ max: bound })]).toEqual([
    new Exact(text).gte(bound),
    new Exact(text).lte(bound),
  ]);
});

const EXACT_CHAINS = [
  [Str()],
  [Trimmed()],
  [BigInteger()],
  [Integer('exact')],
  [DecimalText()],
  [LocalizedNumber({ useGrouping: false })],
];

holds(
  'what a step that states no rounding accepts, written back, is what was sent',
  [fc.oneof(numeric, fc.bigInt()), fc.constantFrom(...EXACT_CHAINS)],
  (value, steps) => {
    const written = writtenBack(steps, value);
    if (written !== undefined) expect(plain(new Exact(written))).toBe(plain(new Exact(String(value))));
  },
  3,
);

holds(
  'an integer in JSON text leaves with every digit, or is refused',
  [fc.bigInt({ min: -(10n ** 22n), max: 10n ** 22n }), fc.constantFrom(...EXACT_CHAINS.slice(0, -1))],
  (integer, steps) => {
    expect([undefined, String(integer)]).toContain(writtenBack(steps, JSON.parse(String(integer)))?.toString());
  },
);

holds(
  'a number keeps its value through a text step in every locale',
  [fc.oneof(tie, double), locale],
  (number, locale) => {
    const expected = Math.abs(number) > Number.MAX_SAFE_INTEGER ? undefined : number + 0;
    expect(writtenBack([Trimmed(), Floating()], number, { locale })).toBe(expected);
  },
);

const amount = fc
  .tuple(fc.integer({ min: -1e13, max: 1e13 }), fc.nat(12))
  .map(([units, places]) => Number(`${units}e-${places}`));
const formatOf = remembering((json) => new Intl.NumberFormat(...JSON.parse(json)));
const format = (locale, number, options = {}) =>
  formatOf(JSON.stringify([locale, { maximumFractionDigits: 20, ...options }])).format(number);

holds('what Intl writes in a locale is read back', [amount, locale, fc.boolean()], (number, locale, isLatin) => {
  const text = format(locale, number, { numberingSystem: isLatin ? 'latn' : undefined });
  expect(cast([Floating({ locale })], text)).toBe(number);
  expect(cast([DecimalText({ locale })], text)).toBe(plain(new Exact(number)));
});

// In India, Intl groups some amounts of money in a way that it does not group numbers.
const moneyLocale = locale.filter((name) => name !== 'en-IN' && name !== 'mr');

holds('what Intl writes as money is read back', [amount, moneyLocale], (number, locale) => {
  const text = format(locale, number, { style: 'currency', currency: 'EUR', currencySign: 'accounting' });
  expect(cast([Floating({ locale, unit: ['€', 'EUR'], accounting: true })], text)).toBe(number);
});

const typed = locale.chain((locale) => {
  const written = amount.map((number) => format(locale, Math.round(number * 100) / 100, { numberingSystem: 'latn' }));
  return fc.tuple(fc.constant(locale), fc.oneof(numberLike, written, damaged(written, "0.,-' ")));
});

holds(
  'the quick scan of a locale equals the plain reading',
  [typed],
  ([locale, text]) => {
    const scanned = scanDecimal(text, locale);
    if (!Number.isNaN(scanned)) expect(scanned).toBe(Number(decimalTextOf(text, locale, 'a number')) + 0);
  },
  10,
);
