import { defineDto, Integer, MapFrom, Optional } from 'castchain';
import { expect, test } from 'vitest';
import { summary } from '../../support/cast.js';

const loose = { keyType: 'loose' };
const column = (key) => [Optional(), MapFrom(key), Integer()];

test('symbols tell loose keys apart where both have one', () => {
  const Row = defineDto({ percent: column('Discount %') }, loose);
  const read = (key) => Row.fromArray({ [key]: 5 }).percent;
  expect(['discount (%)', 'Discount', 'Discount ％', 'Discount $', 'Discount (€)', 'Discount #'].map(read)).toEqual([
    5,
    5,
    5,
    undefined,
    undefined,
    undefined,
  ]);
  expect(summary(Row.tryFromArray({ 'Discount $': 5 }, { unknownKeys: 'reject' }).issues)).toEqual([
    'Discount $: unknown_key',
  ]);
});

test('two fields may differ by their symbols alone, and a key without one then feeds neither', () => {
  const Row = defineDto({ percent: column('Discount %'), amount: column('Discount $') }, loose);
  expect(Row.fromArray({ discount$: 7, '% DISCOUNT': 5 }).toJSON()).toEqual({ percent: 5, amount: 7 });
  expect(Row.fromArray({ Discount: 7 }).toJSON()).toEqual({});
});
