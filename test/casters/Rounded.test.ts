import { Rounded } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test.each([
  [1.005, 1.01],
  [2.135, 2.14],
  [-1.005, -1.01],
  [1e-7, 0],
  [-0.001, 0],
  ['12.45533', 12.46],
  ['1.00499999999999999999', 1],
  [1e21, 1e21],
])('rounds %j to two places', (value, expected) => {
  expect(cast([Rounded(2)], value)).toBe(expected);
});

test.each([
  [undefined, -3],
  ['half-even', -2],
  ['floor', -3],
  ['ceil', -2],
  ['trunc', -2],
])('mode %s', (mode, expected) => {
  expect(cast([Rounded({ mode })], -2.5)).toBe(expected);
});

test('a negative precision rounds to tens', () => {
  expect(cast([Rounded({ precision: -2 })], '1250')).toBe(1300);
});

test('refuses what Floating refuses, and a result that is not finite', () => {
  expect(issue([Rounded(2)], '').code).toBe('blank');
  expect(issue([Rounded(2)], '1e400').code).toBe('out_of_range');
});
