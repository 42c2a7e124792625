import {
  ArrayOf,
  BaseDto,
  defineDto,
  Dto,
  IfNull,
  Integer,
  Lazy,
  MapFrom,
  Nullable,
  NullIf,
  Optional,
  PerItem,
  Str,
  Tuple,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, summary } from '../../support/cast.js';

const absent = { blank: 'absent' };

class Row extends BaseDto {
  @Nullable() @Str() nullable = 'default';
  @Lazy() @Str() initialized = 'default';
  @Optional() @Str() optional;
  @Str() required;
}
const allOf = (value) => ({ nullable: value, initialized: value, optional: value, required: value });

test.each(['', ' \t', null])('%j counts as not sent, whatever the steps', (empty) => {
  expect(Row.fromArray({ ...allOf(empty), required: 'a' }, absent).toJSON()).toEqual({
    nullable: null,
    initialized: 'default',
    required: 'a',
  });
  expect(summary(Row.tryFromArray(allOf(empty), absent).issues)).toEqual(['required: required']);
});

test.each(['', null])('under partial, %j is null or an issue', (empty) => {
  const options = { ...absent, partial: true };
  expect(Row.fromArray({ nullable: empty }, options).toJSON()).toEqual({ nullable: null });
  expect(summary(Row.tryFromArray(allOf(empty), options).issues)).toEqual([
    'initialized: blank',
    'optional: blank',
    'required: blank',
  ]);
});

test('the next key is tried', () => {
  expect(defineDto({ name: [MapFrom('a', 'b'), Nullable(), Str()] }).fromArray({ a: '', b: 'x' }, absent).name).toBe(
    'x',
  );
});

test('blank items are dropped unless they are nullable, but no position of a tuple', () => {
  expect(cast([ArrayOf(String)], ['a', '', null, 'b'], absent)).toEqual(['a', 'b']);
  expect(cast([ArrayOf(String, { nullable: true })], ['a', ' ', null], absent)).toEqual(['a', null, null]);
  expect(issue([ArrayOf('int')], ['', 'x'], absent).path).toEqual(['value', 1]);
  expect(issue([Tuple([Integer(), Integer()])], ['', 1], absent).path).toEqual(['value', 0]);
});

test('a step that is made for null still sees it', () => {
  expect([cast([IfNull(0), Integer()], null, absent), cast([PerItem([IfNull(0), Integer()])], [null], absent)]).toEqual(
    [0, [0]],
  );
  expect(cast([Optional(), NullIf('n/a'), Integer()], null, absent)).toBeUndefined();
});

test("a class's blank reaches the nested classes that set none", () => {
  const fields = { text: [Optional(), Str()] };
  const Outer = defineDto({ a: [Dto(defineDto(fields))], b: [Dto(defineDto(fields, { blank: 'keep' }))] }, absent);
  expect(Outer.fromArray({ a: { text: '' }, b: { text: '' } }).toJSON()).toEqual({ a: {}, b: { text: '' } });
});
