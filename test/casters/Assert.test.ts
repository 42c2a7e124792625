import { Assert, Field, Secret } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, mistake } from '../support/cast.js';

test.each([
  [
    'Length',
    Assert.Length({ min: 2, max: 3 }),
    ['ab', '😀😀😀', [1, 2], new Set([1, 2])],
    ['😀', 'abcd', []],
    'invalid_length',
  ],
  ['Range', Assert.Range({ min: 0, max: 5 }), [0, 5, 3n], [-0.1, 6n], 'out_of_range'],
  ['Range of dates', Assert.Range({ min: new Date(5) }), [new Date(5)], [new Date(4)], 'out_of_range'],
  ['Regex', Assert.Regex(/^a/g), ['a', 'a'], ['b'], 'invalid_pattern'],
  [
    'Email',
    Assert.Email(),
    ['a.b+c@example.co.uk', "o'neil@xn--bcher-kva.example"],
    ['a@b', 'a..b@example.com', 'a b@example.com', 'a@-b.com', 'a@b@c.com', 'a@example.com\n', ''],
    'invalid_email',
  ],
  [
    'Url',
    Assert.Url(),
    ['https://example.com/a?b=1', 'HTTP://localhost:80'],
    ['example.com', 'javascript:alert(1)', 'https:example.com', 'https://', ' https://example.com', 'https://a b.com'],
    'invalid_url',
  ],
  [
    'Url with protocols',
    Assert.Url({ protocols: ['mailto', 'ftp'] }),
    ['mailto:a@example.com', 'ftp://example.com'],
    ['https://example.com'],
    'invalid_url',
  ],
  [
    'Uuid',
    Assert.Uuid(),
    ['0190A3B4-7c1d-7e2f-8a9b-0c1d2e3f4a5b'],
    ['0190a3b47c1d7e2f8a9b0c1d2e3f4a5b'],
    'invalid_uuid',
  ],
  ['In', Assert.In([1, 'a', [2]]), [1, 'a', [2]], ['1', 'A'], 'not_allowed'],
  ['That', Assert.That((value) => value % 2 === 0, 'expected an even number'), [2], [3], 'check_failed'],
])('%s passes good values unchanged and refuses the rest', (_, step, good, bad, code) => {
  for (const value of good) expect(cast([step], value)).toBe(value);
  for (const value of bad) expect(issue([step], value).code).toBe(code);
  expect(issue([step], null).path).toEqual(['value']);
});

test('checks convert nothing', () => {
  expect(issue([Assert.Range({ min: 1 })], '5').message).toBe('expected a number, got text');
  expect(issue([Assert.Range({ min: 1 })], NaN).code).toBe('invalid_type');
  expect(issue([Assert.Length({ min: 1 })], 5).code).toBe('invalid_type');
});

test('checks look inside a Secret', () => {
  expect(issue([Field(Secret), Assert.Length({ min: 8 })], 'short').message).toBe('expected at least 8 characters');
  expect(cast([Field(Secret), Assert.Regex(/\d/)], 'a1').reveal()).toBe('a1');
});

test('bad bounds and an async test are mistakes', () => {
  expect(mistake([Assert.Length({})])).toContain('needs min, max or both');
  expect(mistake([Assert.Range({ min: 2, max: 1 })])).toContain('min above its max');
  expect(mistake([Assert.That(async () => false, 'no')])).toContain('returned a Promise');
});
