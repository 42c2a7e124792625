import { ArrayFromCsv, Slug, Trimmed } from 'castchain';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanDecimal } from '../../casters/support/numbers/scan.js';
import { parseRecord, scanRecord } from '../../casters/support/text/csv.js';
import { plainSlug, quickSlug } from '../../casters/support/text/slug.js';
import { isBlank } from '../../src/chain/values.js';
import { anyText, csvLike, holds } from './arbitraries.js';
import { cast, dtoWith } from '../support/cast.js';

const tryCast = (steps, value) => dtoWith(steps).tryFromArray({ value }).value?.value;

test('each quick path takes the plain text that it is for', () => {
  expect([scanDecimal('-12.5'), scanDecimal('1.000', 'de'), quickSlug('A b', '-'), scanRecord('a,b', 44)]).toEqual([
    -12.5,
    1000,
    'a-b',
    ['a', 'b'],
  ]);
});

holds(
  'a slug equals the slugify route',
  [anyText, fc.constantFrom('-', '_', '', '~~', '&', "'"), fc.constantFrom(undefined, 'de')],
  (text, separator, locale) => {
    expect(tryCast([Slug(separator, { locale })], text) ?? '').toBe(plainSlug(text, separator, locale));
  },
);

test('a character is blank just where trim removes it', () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter(isBlank)).toEqual(characters.filter((one) => one.trim() === ''));
});

holds('CSV equals csv-parse', [csvLike, fc.constantFrom(',', ';')], (text, delimiter) => {
  const recordBy = (relax_quotes) => {
    try {
      const options = { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true, relax_quotes };
      const [record, second] = /^(?:\r\n|\r|\n)?$/.test(text) ? [[]] : parse(text, options);
      return second ? undefined : record;
    } catch {
      return undefined;
    }
  };
  const cells = tryCast([ArrayFromCsv(delimiter)], text);
  // Beyond RFC 4180 it takes only quotes inside an unquoted cell, where csv-parse can be told to take more.
  expect(cells).toEqual(recordBy(false) ?? (cells && recordBy(true)));
  if (cells) expect(parseRecord(text, delimiter)).toEqual(cells);
});

const spaced = fc.string({ unit: fc.constantFrom(...'  aé\t\u0085\u00A0\uFEFF\u3000') });

holds('Trimmed equals trimming by the Unicode property', [spaced], (text) => {
  expect(cast([Trimmed()], text)).toBe(text.replace(/^[\p{White_Space}\uFEFF]+|[\p{White_Space}\uFEFF]+$/gu, ''));
});
