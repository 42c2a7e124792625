import { Bool } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test.each([
  ['false', false],
  ['0', false],
  [' OFF ', false],
  [0, false],
  [true, true],
  ['Yes', true],
  [1, true],
  ['on', true],
  [1n, true],
  [0n, false],
  [Buffer.from([1]), true],
  [new Uint8Array([1, 0]).subarray(1), false],
])('reads %o', (value, expected) => {
  expect(cast([Bool()], value)).toBe(expected);
});

test.each([
  ['banana', 'invalid_boolean'],
  [123, 'invalid_boolean'],
  ['123', 'invalid_boolean'],
  ['', 'blank'],
  [[], 'invalid_type'],
  [null, 'invalid_type'],
  [2n, 'invalid_type'],
  [Buffer.from('1'), 'invalid_type'],
  [Buffer.from([0, 1]), 'invalid_type'],
])('refuses %o', (value, code) => {
  expect(issue([Bool()], value)).toMatchObject({ path: ['value'], code });
});
