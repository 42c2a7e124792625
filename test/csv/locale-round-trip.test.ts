import {
  ArrayFromCsv,
  CsvFromArray,
  DecimalText,
  defineDto,
  Floating,
  Join,
  Outbound,
  PerItem,
  Split,
  Str,
  Tuple,
} from 'castchain';
import { readCsv, writeCsv } from 'castchain/csv';
import { expect, test } from 'vitest';
import { configError } from '../support/cast.js';

const german = { locale: 'de' };

test.each([
  ['joined numbers', [Split('|'), PerItem([Floating()]), Outbound(), Join('|')], [1.125, -2.375]],
  [
    'decimals in one record',
    [ArrayFromCsv(), PerItem([DecimalText(3)]), Outbound(), CsvFromArray()],
    ['1.125', '2.000'],
  ],
  ['a number that is output as text', [Floating(), Outbound(), Str()], 1.125],
  ['a tuple of a decimal and text', [Tuple([DecimalText(3), Str()])], ['1.125', '1.125']],
  ['the only column, holding another delimiter', [Str()], 'a;b'],
])('%s can be read back under a decimal comma', async (_, steps, value) => {
  const Class = defineDto({ value: steps });
  const text = [...writeCsv(Class, [Class.fromArray({ value })], german)].join('');
  expect((await readCsv(Class, text, german).next()).value.value?.value).toEqual(value);
});

test('numbers are not joined by their own decimal mark', () => {
  const Class = defineDto({ value: [Split(','), PerItem([Floating()]), Outbound(), Join(',')] });
  const linesOf = (value) => [...writeCsv(Class, [Class.fromArray({ value })], german)];
  expect(linesOf([1, 5])[1]).toBe('"1,5"\n');
  expect(configError(() => linesOf([1.5]))).toContain("Join's separator is the locale's decimal mark");
});
