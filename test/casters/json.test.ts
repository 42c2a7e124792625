import { JsonDecode, JsonEncode } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test('JsonDecode reads text, with a byte-order mark too, and passes what is decoded', () => {
  const decoded = { a: [1] };
  expect(cast([JsonDecode()], '\uFEFF{"a":[1]}')).toEqual(decoded);
  expect(cast([JsonDecode()], decoded)).toBe(decoded);
});

test.each(['{"a":[{"__proto__":{"x":1}}]}', '{"a":[{"\\u005f_proto__":{"x":1}}]}'])(
  'JsonDecode drops the key in %s',
  (text) => {
    const parsed = JSON.parse(text);
    expect(JSON.stringify(cast([JsonDecode()], text))).toBe('{"a":[{}]}');
    expect(JSON.stringify(cast([JsonDecode()], parsed))).toBe('{"a":[{}]}');
    expect(Object.keys(parsed.a[0])).toEqual(['__proto__']);
  },
);

test('JsonDecode says where text breaks, without quoting it', () => {
  expect(issue([JsonDecode()], '{"hunter2":1,}').message).toBe('expected valid JSON; it breaks at position 13');
  expect(issue([JsonDecode()], 'x at position 4242').message).toBe('expected valid JSON');
  expect(issue([JsonDecode()], ' ').code).toBe('blank');
});

test('JsonEncode writes the JSON-safe form', () => {
  expect(cast([JsonEncode()], { at: new Date(0), id: 1n, tags: new Set(['a']) })).toBe(
    '{"at":"1970-01-01T00:00:00.000Z","id":"1","tags":["a"]}',
  );
});

test('JsonEncode refuses what JSON would lose', () => {
  const cycle = {};
  cycle.self = cycle;
  expect(issue([JsonEncode()], [NaN]).code).toBe('invalid_number');
  expect(issue([JsonEncode()], () => 1).code).toBe('invalid_type');
  expect(issue([JsonEncode()], cycle).code).toBe('too_deep');
});
