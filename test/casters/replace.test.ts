import { IfNull, Integer, NullIf, ReplaceIf } from 'castchain';
import { expect, test } from 'vitest';
import { cast, dtoWith, output } from '../support/cast.js';

test('IfNull replaces null, with a fresh copy each time', () => {
  const Listed = dtoWith([IfNull([])]);
  expect(cast([IfNull(0), Integer()], null)).toBe(0);
  expect(Listed.fromArray({ value: null }).value).not.toBe(Listed.fromArray({ value: null }).value);
});

test('NullIf and ReplaceIf compare by value, with no coercion', () => {
  expect(cast([NullIf(['n/a', 0])], 0)).toBe(null);
  expect(cast([NullIf(['n/a', 0])], '0')).toBe('0');
  expect(cast([NullIf([[]])], [])).toBe(null);
  expect(cast([ReplaceIf({ a: [1] }, 'x')], { a: [1] })).toBe('x');
  expect(cast([ReplaceIf(new Date(0), 'never')], new Date(0))).toBe('never');
  expect(cast([ReplaceIf(NaN, 0)], NaN)).toBe(0);
});

test('a fallback that looks like options is a value', () => {
  expect(cast([IfNull({ outbound: true })], null)).toEqual({ outbound: true });
});

test('ReplaceIf takes its arguments by name, and any other record is a candidate', () => {
  expect(cast([ReplaceIf({ when: ['-', 'n/a'], then: 0 })], '-')).toBe(0);
  const onOutput = [ReplaceIf({ when: 0, then: '-', outbound: true })];
  expect([cast(onOutput, 0), output(onOutput, 0)]).toEqual([0, '-']);
  expect(cast([ReplaceIf({ when: 1, then: 2 }, 'x')], { when: 1, then: 2 })).toBe('x');
});
