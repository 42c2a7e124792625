import { ArrayFromCsv, DateTime, Floating, Integer, Rounded, Slug, Trimmed } from 'castchain';
import { parse } from 'csv-parse/sync';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime as Luxon } from 'luxon';
import { expect, test } from 'vitest';
import { parseRecord, scanRecord } from '../../casters/support/text/csv.js';
import { instantOf } from '../../casters/support/dates/dates.js';
import { scanIso } from '../../casters/support/dates/iso-scan.js';
import { scanDecimal } from '../../casters/support/numbers/numbers.js';
import { plainSlug, quickSlug, Trimmed } from '../../casters/support/text/slug.js';
import { isoText } from '../../src/data/iso-text.js';
import { anyText, csvLike, dateLike, decimalText, holds, isoLike, numberLike, validDate } from './arbitraries.js';
import { cast, dtoWith } from '../support/cast.js';

const tryCast = (steps, value) => dtoWith(steps).tryFromArray({ value }).value?.value;

test('each quick path takes the plain text that it is for', () => {
  expect([
    scanDecimal('-12.5'),
    scanIso('1970-01-01T00:00:01Z', true),
    quickSlug('A b', '-'),
    scanRecord('a,b', 44),
  ]).toEqual([-12.5, 1000, 'a-b', ['a', 'b']]);
});

holds('a decimal equals Number to the last bit', [numberLike], (text) => {
  const scanned = scanDecimal(text);
  if (!Number.isNaN(scanned)) expect(scanned).toBe(Number(text) + 0);
  const isDecimal = text.trim() !== '' && !text.includes('x') && Number.isFinite(Number(text));
  expect(tryCast([Floating()], text)).toBe(isDecimal ? Number(text) + 0 : undefined);
});

const MODES = {
  'half-up': Decimal.ROUND_HALF_UP,
  'half-even': Decimal.ROUND_HALF_EVEN,
  floor: Decimal.ROUND_FLOOR,
  ceil: Decimal.ROUND_CEIL,
  trunc: Decimal.ROUND_DOWN,
};
const Exact = Decimal.clone({ precision: 1000 });
const rounded = (value, places, mode) => new Exact(value).toNearest(`1e${-places}`, MODES[mode]).toNumber() + 0;
const shortDecimal = fc.tuple(fc.integer(), fc.nat(6)).map(([units, places]) => Number(`${units}5e-${places}`));
const numeric = fc.oneof(
  decimalText,
  decimalText.map(Number),
  shortDecimal,
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);

holds(
  'Rounded agrees with decimal.js in every mode',
  [numeric, fc.oneof(fc.nat(5), fc.integer({ min: -4, max: 18 })), fc.constantFrom(...Object.keys(MODES))],
  (value, places, mode) => {
    expect(cast([Rounded(places, { mode })], value)).toBe(rounded(value, places, mode));
  },
  2,
);

holds(
  'Integer agrees with decimal.js',
  [numeric, fc.constantFrom('round', 'floor', 'ceil', 'trunc')],
  (value, mode) => {
    const expected = rounded(value, 0, mode === 'round' ? 'half-up' : mode);
    expect(tryCast([Integer(mode)], value)).toBe(Number.isSafeInteger(expected) ? expected : undefined);
  },
);

holds('an ISO date equals luxon', [isoLike], (text) => {
  // luxon reads a long fraction through a float, which may round it up.
  const expected = Luxon.fromISO(text.replace(/(\.\d{3})\d+/, '$1'), { zone: 'utc' });
  const isReadable = expected.isValid && expected.year >= 0 && expected.year <= 9999;
  expect(tryCast([DateTime()], text)?.getTime()).toBe(isReadable ? expected.toMillis() : undefined);
});

holds('the date scanner equals the plain conversion', [dateLike], (text) => {
  const scanned = scanIso(text, true);
  if (!Number.isNaN(scanned)) expect(scanned).toBe(instantOf(text, {}));
});

holds('ISO text equals toISOString', [fc.oneof(validDate, fc.date({ noInvalidDate: true }))], (date) => {
  expect(isoText(date)).toBe(date.toISOString());
});

holds(
  'a slug equals the slugify route',
  [anyText, fc.constantFrom('-', '_', '', '~~', '&', "'"), fc.constantFrom(undefined, 'de')],
  (text, separator, locale) => {
    expect(tryCast([Slug(separator, { locale })], text) ?? '').toBe(plainSlug(text, separator, locale));
  },
);

holds('CSV equals csv-parse', [csvLike, fc.constantFrom(',', ';')], (text, delimiter) => {
  let records;
  try {
    records = parse(text, { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true });
  } catch {
    records = undefined;
  }
  const isEmptyLine = /^(?:\r\n|\r|\n)?$/.test(text);
  const expected = isEmptyLine ? [] : records?.length === 1 ? records[0] : undefined;
  expect(tryCast([ArrayFromCsv(delimiter)], text)).toEqual(expected);
  if (expected) expect(parseRecord(text, delimiter)).toEqual(expected);
});

const spaced = fc.string({ unit: fc.constantFrom(...'  aé\t\u0085\u00A0\uFEFF\u3000') });

holds('Trimmed equals trimming by the Unicode property', [spaced], (text) => {
  expect(cast([Trimmed()], text)).toBe(text.replace(/^[\p{White_Space}\uFEFF]+|[\p{White_Space}\uFEFF]+$/gu, ''));
});
