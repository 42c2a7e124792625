import {
  ArrayFromCsv,
  ArrayOf,
  BaseDto,
  configure,
  defineDto,
  Dto,
  DtoOptions,
  Encrypted,
  explain,
  FailTo,
  Field,
  FirstOf,
  FullDto,
  Integer,
  JsonDecode,
  Nullable,
  NullIf,
  Optional,
  PerItem,
  PerValue,
  Rounded,
  Str,
  toJsonSchema,
  Trimmed,
  Tuple,
  Wrap,
  Bool,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, dtoWith, issue, issues, summary } from '../../support/cast.js';

const strict = { strict: true };
const Point = defineDto({ x: [Integer()] });

test("a call's strict asks for the JSON type, and leaves calls without it alone", () => {
  expect([Point.fromArray({ x: '1' }).x, Point.fromArray({ x: 1 }, strict).x]).toEqual([1, 1]);
  expect(Point.tryFromArray({ x: '1' }, strict).issues).toEqual([
    {
      path: ['x'],
      code: 'invalid_type',
      message: 'expected an integer, got text',
      params: { expected: 'integer' },
      dto: 'Dto',
      field: 'x',
    },
  ]);
  expect(Point.fromArray({ x: '1' }).x).toBe(1);
});

test('it binds only the first step that converts a sent value', () => {
  const cipher = { encrypt: String, decrypt: String };
  expect(cast([Trimmed(), Integer()], ' 1 ', strict)).toBe(1);
  expect(cast([Integer(), Str()], 1, strict)).toBe('1');
  expect(cast([Integer(), Encrypted(cipher)], '1', strict)).toBe(1);
  expect(cast([ArrayFromCsv(), PerItem(), Integer()], '1,2', strict)).toEqual([1, 2]);
  expect(issue([Trimmed(), Integer()], 1, strict).code).toBe('invalid_type');
  expect(issue([NullIf('n/a'), Wrap([Integer()])], '1', strict).code).toBe('invalid_type');
  expect(cast([FirstOf([Integer(), Str()])], '1', strict)).toBe('1');
  expect(cast([Integer(), FailTo(0)], '1', strict)).toBe(0);
});

test('it reaches every item of nested lists, records and tuples', () => {
  expect(summary(issues([PerItem([ArrayOf(Point)])], [[{ x: 1 }, { x: '2' }]], strict))).toEqual([
    'value.0.1.x: invalid_type',
  ]);
  expect(summary(issues([Field(Array), PerItem([PerValue([Bool()])])], [{ a: true, b: 'true' }], strict))).toEqual([
    'value.0.b: invalid_type',
  ]);
  expect(summary(issues([Tuple([Str(), Integer()])], [1, '1'], strict))).toEqual([
    'value.0: invalid_type',
    'value.1: invalid_type',
  ]);
});

test("a step's own setting always wins", () => {
  expect(cast([Integer({ strict: false })], '1', strict)).toBe(1);
  expect(cast([Nullable(), ArrayOf(Point, { strict: false })], [{ x: '1' }], strict)).toEqual([{ x: 1 }]);
  expect(issue([Trimmed(), Integer(strict)], '1', { strict: false }).code).toBe('invalid_type');
  expect(issue([ArrayOf(Point, strict)], [{ x: '1' }]).path).toEqual(['value', 0, 'x']);
});

test.each([[[Integer()]], [[Trimmed(), Integer()]], [[Dto(Point)]], [[JsonDecode()]]])(
  'blank text is neither null nor absent, unless blank says so: %#',
  (steps) => {
    expect(issue([Nullable(), Optional(), ...steps], '', strict).code).toMatch(/^invalid_/);
    expect(cast([Nullable(), ...steps], '', { ...strict, blank: 'absent' })).toBeNull();
  },
);

test("a class's strict reaches the nested classes that set none, and beats the configuration", () => {
  const Lenient = defineDto({ inner: [Dto(Point)] }, { strict: false });
  @DtoOptions(strict)
  class Outer extends BaseDto {
    @Dto(defineDto({ inner: [Dto(Point)] })) silent;
    @Dto(Lenient) lenient;
  }
  const sent = { inner: { x: '1' } };
  expect(summary(Outer.tryFromArray({ silent: sent, lenient: sent }).issues)).toEqual(['silent.inner.x: invalid_type']);
  expect(Outer.tryFromArray({ silent: sent, lenient: sent }, { strict: false }).ok).toBe(true);
  configure(strict);
  expect([Point.tryFromArray({ x: '1' }).ok, Lenient.tryFromArray(sent).ok]).toEqual([false, true]);
});

test('it reaches neither forms nor stored text', () => {
  const Page = defineDto({ size: [Integer()], at: [Dto(Point)] }, { base: FullDto });
  configure(strict);
  const page = Page.from(new URLSearchParams('size=2&at[x]=1'));
  expect(Page.fromUnserialized(page.serialize()).toJSON()).toEqual({ size: 2, at: { x: 1 } });
});

test('the input schema and explain show the strict form', () => {
  const inputOf = (steps) => toJsonSchema(dtoWith(steps), { io: 'input', ...strict }).properties.value;
  expect([inputOf([Integer(), Rounded(-1)]), inputOf([Trimmed(), Integer()])]).toEqual([
    { type: 'integer' },
    { type: 'string' },
  ]);
  expect(inputOf([ArrayOf(Point)]).items.properties).toEqual({ x: { type: 'integer' } });
  expect(explain(Point, { x: '1' }, strict)).toContain('Integer() → ✗ expected an integer, got text');
});
