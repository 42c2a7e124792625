import { ArrayOf, CastTo, configure, Integer, Join, PerItem, Split } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, issues, mistake, output, summary } from '../support/cast.js';

test.each([
  [',', '"a,b", c,', ['"a', 'b"', ' c', '']],
  [',', '', []],
  [',', 5, ['5']],
  [',', ['a,b', 1], ['a,b', 1]],
  ['::', 'a:b::c', ['a:b', 'c']],
  [/\s*[;,]\s*/g, 'a ; b,c', ['a', 'b', 'c']],
  [/(,)|(;)/, 'a,b;c', ['a', 'b', 'c']],
])('Split(%s) reads %j', (separator, value, expected) => {
  expect(cast([Split(separator)], value)).toEqual(expected);
});

test('Split refuses other types, too many items and an empty separator', () => {
  expect(issue([Split(',')], {}).message).toBe('expected text or a list, got a record');
  expect(mistake([Split('')])).toContain('needs its separator to be');
  configure({ limits: { items: 2 } });
  expect(cast([Split(/(,)/)], 'a,b')).toEqual(['a', 'b']);
  for (const value of ['a,b,c', [1, 2, 3]]) expect(issue([Split(/(,)/)], value).code).toBe('too_many_items');
});

test('Join writes scalars with no quoting, and names each item that it cannot write', () => {
  expect(cast([Join('|')], ['a|b', 1.5, null, true, 2n, new Date(0)])).toBe('a|b|1.5||true|2|1970-01-01T00:00:00.000Z');
  expect(summary(issues([Join('|')], [{}, 'a', [1]]))).toEqual(['value.0: invalid_type', 'value.2: invalid_type']);
  expect(issue([Join('|')], 'a').code).toBe('invalid_type');
});

test('the two make a round trip', () => {
  expect(output([Split(','), PerItem([Integer()]), Join(',', { outbound: true })], '1, 2')).toBe('1,2');
  expect(output([CastTo.Split(','), ArrayOf('int'), CastTo.Join(',', { outbound: true })], '')).toBe('');
});
