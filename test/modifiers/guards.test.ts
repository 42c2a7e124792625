import {
  ArrayOf,
  BaseDto,
  CastingError,
  CastTo,
  configure,
  FailNextTo,
  FailTo,
  FirstOf,
  Integer,
  JsonDecode,
  PerItem,
  Rounded,
  Str,
  Trimmed,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, mistake, output } from '../support/cast.js';

test('FailTo guards all before it, and its fallback goes on down the chain', () => {
  expect(cast([Trimmed(), Integer(), FailTo('1.26'), Rounded(1)], {})).toBe(1.3);
  expect(issue([Trimmed(), FailTo('x'), Integer()], {}).code).toBe('invalid_number');
});

test('FailNextTo guards only what it takes', () => {
  expect(issue([FailNextTo('F'), Trimmed(), Integer()], 'x').code).toBe('invalid_number');
  expect(issue([Integer(), FailNextTo(0), Rounded()], 'x').code).toBe('invalid_number');
  expect(cast([FailNextTo('F', { next: 2 }), Trimmed(), Integer()], 'x')).toBe('F');
});

test('a guard rescues null, also with null', () => {
  expect(cast([Integer(), FailTo(0)], null)).toBe(0);
  expect(cast([Integer(), FailTo(null)], null)).toBe(null);
});

test('a list or record fallback is a fresh copy each time', () => {
  const [one, other] = cast([PerItem([JsonDecode(), FailTo({ tags: [] })])], ['{', '{']);
  expect(one).toEqual({ tags: [] });
  expect(one.tags).not.toBe(other.tags);
});

test('a handler gets the error, the fallback and the value, on the instance', () => {
  class Handled extends BaseDto {
    @Str() name;
    @Trimmed() @Integer() @FailTo(0, { handler: 'recover' }) byName;
    @Trimmed() @FailNextTo(7, { handler() {} }) @Integer() byFunction;
    recover(error, fallback, value) {
      return [this.name, error instanceof CastingError, error.message, fallback, value];
    }
  }
  const dto = Handled.fromArray({ name: 'me', byName: ' x ', byFunction: 'x' });
  expect(dto.byName).toEqual(['me', true, 'byName: expected an integer, got "x" (Handled.byName)', 0, ' x ']);
  expect(dto.byFunction).toBe(7);
});

test('guards catch what a caster throws, but no limit', () => {
  configure({ limits: { items: 2, scalarLength: 3 } });
  expect(
    cast(
      [
        CastTo(() => {
          throw 'anything';
        }),
        FailTo(0),
      ],
      1,
    ),
  ).toBe(0);
  expect(issue([ArrayOf('int'), FailTo([])], [1, 2, 3]).code).toBe('too_many_items');
  expect(issue([ArrayOf('int', { onError: 'skip' })], ['1234']).code).toBe('too_long');
  expect(issue([FirstOf([Integer(), Str()])], '1234').code).toBe('too_long');
});

test('refusals that a guard answers do not count as issues', () => {
  const bad = Array(500).fill('x');
  expect(cast([ArrayOf('int', { onError: 'skip' })], bad)).toEqual([]);
  expect(cast([ArrayOf('int'), FailTo([])], bad)).toEqual([]);
});

test('FailTo first, and an unknown handler, are mistakes', () => {
  expect(mistake([FailTo(0), Integer()])).toContain('FailNextTo');
  expect(mistake([Trimmed(), PerItem(2), FailTo(0), Integer()])).toContain('no step before it');
  expect(mistake([Integer(), FailTo(0, { handler: 'nope' })])).toContain('no such method');
});

test('a handler that throws its error again lets the issue stand', () => {
  const handler = (error) => {
    throw error;
  };
  expect(issue([Integer(), FailTo(0, { handler })], 'x')).toMatchObject({ path: ['value'], code: 'invalid_number' });
});

test('a sole record with fallback beside an option names the arguments', () => {
  class Named extends BaseDto {
    @ArrayOf('int') @FailTo({ fallback: [], handler: 'recover' }) ids;
    recover(_, fallback) {
      return [...fallback, 0];
    }
  }
  expect(Named.fromArray({ ids: 'x' }).ids).toEqual([0]);
  expect(cast([FailNextTo({ fallback: 0, next: 2 }), Trimmed(), Integer()], 'x')).toBe(0);
  expect(output([Integer({ outbound: true }), FailTo({ fallback: 0, outbound: true })], 'x')).toBe(0);
  expect(mistake([Integer(), FailTo({ fallback: 0, handler() {}, hander: 1 })])).toContain('has no option "hander"');
});

test.each([[{ fallback: 0 }], [{ handler: 'h' }], [{ outbound: true }], [{ fallback: 0, reason: 'x' }]])(
  'the record %j is still the fallback',
  (fallback) => {
    expect(cast([Integer(), FailTo(fallback)], 'x')).toEqual(fallback);
    expect(cast([FailNextTo(fallback), Integer()], 'x')).toEqual(fallback);
  },
);
