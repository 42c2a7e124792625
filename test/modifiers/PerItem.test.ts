import {
  ArrayFromCsv,
  CastTo,
  CsvFromArray,
  FailNextTo,
  FailTo,
  Floating,
  IfNull,
  Integer,
  Nullable,
  Optional,
  PerItem,
  Rounded,
  Trimmed,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, configError, dtoWith, issue, issues, mistake, output, summary } from '../support/cast.js';

test.each([
  [[ArrayFromCsv(), PerItem(2), Floating(), Rounded(2), CsvFromArray(';')], '10,12.45533,0', '10;12.46;0'],
  [[PerItem(1), FailNextTo('n/a'), Integer(), CsvFromArray()], ['1', 'x'], '1,n/a'],
  [
    [PerItem(2), Integer(), FailTo(0)],
    ['1', 'x'],
    [1, 0],
  ],
  [[PerItem(1), Integer(), FailTo(0)], ['1', 'x'], 0],
  [[PerItem(1), PerItem(2), Trimmed(), Integer()], [[' 1', ' 2']], [[1, 2]]],
  [[PerItem([PerItem(), Integer(), CsvFromArray()])], [['1', 2.5]], ['1,2']],
  [[PerItem({ next: 2, onError: 'skip' }), Trimmed(), Integer()], ['x', ' 1'], [1]],
])('chain %#', (steps, value, expected) => {
  expect(cast(steps, value)).toEqual(expected);
});

test('every bad item is reported', () => {
  expect(summary(issues([PerItem(), Integer()], ['x', 1, '', null]))).toEqual([
    'value.0: invalid_number',
    'value.2: blank',
    'value.3: invalid_type',
  ]);
  expect(issue([PerItem(), Integer()], '12').message).toBe('expected a list, got text');
});

test("items are nullable only by the modifier's own option", () => {
  expect(issue([Nullable(), PerItem(), Integer()], [null]).path).toEqual(['value', 0]);
  expect(issue([PerItem(), CastTo((item) => item)], [null]).path).toEqual(['value', 0]);
  expect(cast([PerItem(1, { nullable: true }), Integer()], [null, '', '1'])).toEqual([null, null, 1]);
  expect(cast([Nullable(), PerItem([IfNull(0)])], null)).toBe(null);
});

test('too few steps are a mistake, and again on the next call', () => {
  const Short = dtoWith([PerItem(3), Trimmed(), Integer()]);
  const message = 'Dto.value: PerItem needs 3 inbound steps after it, but has 2. Add steps or lower the count.';
  expect([1, 2].map(() => configError(() => Short.fromArray({ value: [] })))).toEqual([message, message]);
  expect(mistake([PerItem(0), Trimmed()])).toContain('at least 1');
});

test('a list holds only steps of its own direction', () => {
  expect(mistake([PerItem([Optional()])])).toContain('describes a whole field');
  expect(mistake([PerItem([Trimmed])])).toContain('parentheses');
  expect(mistake([PerItem([Trimmed({ outbound: true })])])).toContain('Outbound()');
  expect(output([PerItem([Rounded(1)], { outbound: true })], [1.25, null])).toEqual([1.3, null]);
});
