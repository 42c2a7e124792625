import {
  ApplyNextIf,
  CastTo,
  Enum,
  FailTo,
  FirstOf,
  IfNull,
  Integer,
  Lowercase,
  Nullable,
  NullIf,
  PerItem,
  Rounded,
  SkipNextIf,
  Str,
  Trimmed,
  Wrap,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, mistake } from '../support/cast.js';

test('Wrap makes one step, which bounds a FailTo and can be reused', () => {
  const lenient = Wrap([Integer(), FailTo(0)]);
  expect(cast([PerItem(), lenient], ['x', '1'])).toEqual([0, 1]);
  expect(issue([Trimmed(), lenient], {}).code).toBe('invalid_type');
  expect(issue([Trimmed(), Wrap(2), Integer(), FailTo(0)], {}).code).toBe('invalid_type');
});

test('FirstOf gives the first success, or every reason', () => {
  const steps = [FirstOf(2), Integer(), Wrap([Lowercase(), Enum(['all'])])];
  expect(['1', 'ALL'].map((value) => cast(steps, value))).toEqual([1, 'all']);
  expect(issue(steps, 'x')).toMatchObject({
    code: 'no_match',
    message: 'matches no alternative (expected an integer | expected one of "all")',
  });
  expect(cast([Nullable(), ...steps], '')).toBe(null);
  expect(cast([Nullable(), FirstOf([Integer(), IfNull(5)])], null)).toBe(5);
});

test('ApplyNextIf and SkipNextIf test the value and the context', () => {
  const isCents = (value, { data }) => data === 'cents' && value !== 0;
  const steps = [Integer(), ApplyNextIf(isCents, 2), CastTo((cents) => cents / 100), Rounded(1), Str()];
  expect([cast(steps, '125', { context: 'cents' }), cast(steps, '125')]).toEqual(['1.3', '125']);
  expect(['all', '1'].map((value) => cast([SkipNextIf((text) => text === 'all'), Integer()], value))).toEqual([
    'all',
    1,
  ]);
});

test('a test sees no null on a nullable field, and may throw but not wait', () => {
  expect(cast([Nullable(), NullIf(''), ApplyNextIf((text) => text.length > 1), Trimmed()], '')).toBe(null);
  expect(issue([ApplyNextIf((value) => value.a.b), Trimmed()], 'x').code).toBe('cast_failed');
  expect(mistake([ApplyNextIf(async () => false), Trimmed()])).toContain('Promise');
});
