import { Field, Integer, PerValue } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, issues, summary } from '../support/cast.js';

test('casts the values of a record or Map and keeps the keys', () => {
  expect(cast([PerValue(), Integer()], { a: '1' })).toEqual({ a: 1 });
  expect(
    cast(
      [PerValue([Integer()], { onError: 'skip' })],
      new Map([
        [1, '1'],
        [2, 'x'],
      ]),
    ),
  ).toEqual(new Map([[1, 1]]));
  expect(summary(issues([PerValue(), Integer()], { a: 'x', b: 'y' }))).toEqual([
    'value.a: invalid_number',
    'value.b: invalid_number',
  ]);
  expect(issue([PerValue(), Integer()], [1]).code).toBe('invalid_type');
});

test('drops a __proto__ key', () => {
  expect(cast([PerValue(), Field('any')], JSON.parse('{"__proto__":{"admin":true},"constructor":1}'))).toStrictEqual({
    constructor: 1,
  });
});
