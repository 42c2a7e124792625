import {
  ArrayOf,
  Assert,
  Await,
  Bool,
  CastTo,
  DecimalText,
  defineDto,
  Enum,
  Field,
  FirstOf,
  Floating,
  FullDto,
  IfNull,
  Integer,
  Nullable,
  NullIf,
  PerItem,
  PerValue,
  Required,
  Rounded,
  Split,
  Str,
  toJsonSchema,
  Tuple,
} from 'castchain';
import Ajv07 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { dtoWith } from '../support/cast.js';

const schemaOf = (steps, options = {}) => toJsonSchema(dtoWith(steps), options).properties.value;

const VALUES = [
  null,
  true,
  0,
  1,
  1.5,
  5,
  7,
  '',
  '1',
  'a',
  'ab',
  'abc',
  'b',
  'n/a',
  [],
  [1],
  [5],
  [5, 5],
  ['5'],
  ['a', 1],
  ['ab'],
  {},
  { a: 1 },
  { a: 5 },
];

describe.each([
  ['draft-2020-12', new Ajv2020({ strict: false })],
  ['draft-07', new Ajv07({ strict: false })],
])('under strict, the input side in %s takes just what the class does', (target, ajv) => {
  test.each([
    [[Integer(), Assert.Range({ min: 5 }), Assert.Range({ min: 1, below: 7 })]],
    [[Nullable(), Floating(), Assert.Range({ above: 0, max: 5 }), Assert.Range({ max: 7 })]],
    [[Str(), Assert.Length({ min: 2, max: 2 }), Assert.Length({ min: 1, max: 3 })]],
    [[Nullable(), Str(), Assert.Regex(/a/), Assert.Regex(/b/)]],
    [[Str(), Assert.In(['a', 'b']), Assert.In(['b', 'ab'])]],
    [[Str(), Assert.NotEmpty(), Assert.NotIn(['a']), Assert.NotIn(['b'])]],
    [[Integer('round')]],
    [[Rounded(1)]],
    [[Enum([1, 'a', true])]],
    [[FirstOf([Integer(), Bool()])]],
    [[NullIf('n/a'), Nullable(), Integer()]],
    [[IfNull(0), Integer()]],
    [[ArrayOf('int'), Assert.NotEmpty(), Assert.Unique()]],
    [
      [
        ArrayOf('int'),
        Assert.Length({ max: 1 }),
        PerItem(),
        Assert.Range({ min: 5 }),
        PerItem(),
        Assert.Range({ min: 1 }),
      ],
    ],
    [[ArrayOf(String), PerItem(), Assert.Length({ min: 2 })]],
    [[Field(Object), Assert.NotEmpty(), PerValue([Integer()]), PerValue([Assert.Range({ min: 5 })])]],
    [[Tuple([Str(), Integer()])]],
  ])('chain %#', (steps) => {
    const Class = dtoWith(steps, { strict: true });
    const validate = ajv.compile(toJsonSchema(Class, { io: 'input', target }));
    const accepted = VALUES.filter((value) => Class.tryFromArray({ value }).ok);
    expect(VALUES.filter((value) => validate({ value }))).toEqual(accepted);
    expect(accepted).not.toEqual([]);
  });
});

test('on output too, an item keeps its type under a later PerItem, unless a step may have changed it', () => {
  const later = PerItem([Assert.Range({ min: 1 })]);
  expect(schemaOf([ArrayOf('int'), later]).items).toEqual({ type: 'integer', minimum: 1 });
  expect(schemaOf([ArrayOf('int'), CastTo((list) => list), later]).items).toEqual({ minimum: 1 });
  expect(schemaOf([ArrayOf('int', { onError: 'keep' }), later]).items).toEqual({ minimum: 1 });
});

test('OpenAPI 3.0 flags a bound that is excluded', () => {
  const steps = [Floating(), Assert.Range({ above: 0, below: 9 }), Assert.Range({ max: 5 })];
  expect(schemaOf(steps, { target: 'openapi-3.0' })).toEqual({
    type: 'number',
    minimum: 0,
    exclusiveMinimum: true,
    maximum: 5,
  });
});

test('validationRules turns an excluded bound into the next integer', () => {
  const Class = dtoWith([Integer(), Assert.Range({ above: 0, below: 10 })], { base: FullDto });
  expect(Class.validationRules()).toEqual({ value: { required: true, min: 1, max: 9 } });
});

test.each([
  [[DecimalText(2)], { type: ['string', 'number'] }, { type: 'string', pattern: '^-?\\d+\\.\\d{2}$' }],
  [[Split(',')], { anyOf: [{ type: 'array' }, { type: 'string' }] }, { type: 'array' }],
  [[Assert.File()], { type: 'string', format: 'binary' }, { type: 'string', format: 'binary' }],
  [[Field(File)], { type: 'string', format: 'binary' }, { type: 'string', format: 'binary' }],
  [[Str(), Await(async (id) => ({ id }))], { type: 'string' }, {}],
  [[Str(), Assert.Async(async () => true)], { type: 'string' }, { type: 'string' }],
])('chain %# states both sides', (steps, input, output) => {
  expect([schemaOf(steps, { io: 'input' }), schemaOf(steps)]).toEqual([input, output]);
});

test('a field that is required on a condition is optional on both sides', () => {
  const Class = defineDto({
    always: [Required({ message: 'own' }), Str()],
    maybe: [Required({ when: () => true }), Str()],
  });
  expect(['input', 'output'].map((io) => toJsonSchema(Class, { io }).required)).toEqual([['always'], ['always']]);
});
