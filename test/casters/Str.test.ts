import { Secret, Str } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test.each([
  [123.0, '123'],
  [true, 'true'],
  [5n, '5'],
  [' a ', ' a '],
  [new URL('https://example.com/a'), 'https://example.com/a'],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
])('reads %s', (value, expected) => {
  expect(cast([Str()], value)).toBe(expected);
});

test.each([
  [null],
  [{ x: 1 }],
  [[]],
  [NaN],
  [{ toString: () => 'x' }],
  [new (class Bare {})()],
  [new Secret('x')],
  [new Date(NaN)],
  [() => 1],
])('refuses case %#', (value) => {
  expect(issue([Str()], value).path).toEqual(['value']);
});
