import { Trimmed } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test('removes Unicode white space and takes numbers', () => {
  expect(cast([Trimmed()], '\u00A0\uFEFF\u0085 a b\n\u3000')).toBe('a b');
  expect(cast([Trimmed()], 5)).toBe('5');
});

test('removes any of the given characters, whole', () => {
  expect(cast([Trimmed('/-]')], '/-a/b]/')).toBe('a/b');
  expect(cast([Trimmed('😀')], '😀😁😀')).toBe('😁');
  expect(cast([Trimmed('x')], 'xxx')).toBe('');
});

test('trims one side', () => {
  expect(cast([Trimmed({ side: 'start' })], ' a ')).toBe('a ');
  expect(cast([Trimmed('0', { side: 'end' })], '0100')).toBe('01');
});

test('refuses what is not text', () => {
  expect(issue([Trimmed()], {})).toMatchObject({ code: 'invalid_type', message: 'expected text, got a record' });
});
