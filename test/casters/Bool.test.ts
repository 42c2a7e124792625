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
])('reads %j', (value, expected) => {
  expect(cast([Bool()], value)).toBe(expected);
});

test.each([
  ['banana', 'invalid_boolean'],
  [123, 'invalid_boolean'],
  ['123', 'invalid_boolean'],
  ['', 'blank'],
  [[], 'invalid_type'],
  [null, 'invalid_type'],
])('refuses %j', (value, code) => {
  expect(issue([Bool()], value)).toMatchObject({ path: ['value'], code });
});
