import {
  ArrayFromCsv,
  ArrayOf,
  Assert,
  BaseDto,
  BigInteger,
  Bool,
  Collection,
  Computed,
  CsvFromArray,
  DateTime,
  DateTimeString,
  Dto,
  DtoOptions,
  DtoUnion,
  Encrypted,
  Enum,
  Factory,
  FailNextTo,
  FailTo,
  Field,
  FirstOf,
  Floating,
  Groups,
  IfNull,
  Integer,
  JsonDecode,
  MapFrom,
  MapTo,
  Nullable,
  NullIf,
  Optional,
  Outbound,
  PerItem,
  PerValue,
  Rounded,
  Schema,
  Secret,
  Serialize,
  SkipNextIf,
  Str,
  toJsonSchema,
  Trimmed,
} from 'castchain';
import Ajv07 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { z } from 'zod';
import { describe, expect, test } from 'vitest';
import { Money } from '../support/money.js';
import { configError, dtoWith } from '../support/cast.js';

const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'];

function validator(Class, options) {
  const Ajv = options.target === 'draft-2020-12' ? Ajv2020 : Ajv07;
  const validate = addFormats(new Ajv({ strictTypes: false })).compile(toJsonSchema(Class, options));
  return (value) => (validate(JSON.parse(JSON.stringify(value))) ? [] : validate.errors);
}

class Address extends BaseDto {
  @Trimmed() @Assert.Length({ min: 1 }) city;
}
class Tree extends BaseDto {
  @Integer() id;
  @ArrayOf(() => Tree) children = [];
  @Dto(() => Tree) twin = null;
}
class Card extends BaseDto {
  @Enum(['card']) type;
}
const cipher = { encrypt: String, decrypt: String };

describe.each(TARGETS)('for %s', (target) => {
  test.each([
    [[Trimmed(), Assert.Email()], 'a@example.com', 5],
    [[Integer(), Assert.Range({ min: 1 })], '5', 0],
    [[Nullable(), Enum([1, 2])], null, 3],
    [[Enum([1, 'a'])], '1', 2],
    [[Bool()], 'no', 'false'],
    [[BigInteger()], '1', 1],
    [[DateTime()], '2024-01-01', 'soon'],
    [[Nullable(), DateTime(), Outbound(), DateTimeString('yyyy')], null, 5],
    [[FailNextTo('n/a'), Floating()], 'x', 'x'],
    [[NullIf(''), Outbound(), Str()], '', 5],
    [[IfNull(0), Integer()], null, null],
    [[ArrayFromCsv(), PerItem(2), Floating(), Rounded(2), Assert.Length({ max: 2 })], '1,2', [1, 2, 3]],
    [[ArrayOf('int', { nullable: true }), Outbound(), CsvFromArray()], [1, null], [1]],
    [[ArrayOf('int'), Collection((items) => new Set(items))], [1], ['1']],
    [[PerValue([Bool()])], { a: 'yes' }, { a: 'yes' }],
    [[FirstOf([Integer(), Dto(Address)])], { city: 'a' }, { city: '' }],
    [[Trimmed(), SkipNextIf((text) => text === 'all'), Integer()], 'all', true],
    [[JsonDecode(), Dto(Address), FailTo(null)], '{"city":"a"}', {}],
    [[Dto(Tree)], { id: '1', children: [{ id: 2, twin: { id: 3 } }] }, { id: 1, children: [{ id: 'x' }], twin: null }],
    [[DtoUnion('type', { card: Card, tree: Tree })], { type: 'tree', id: 1, twin: { id: 2 } }, { type: 'cash' }],
    [[Field(Secret), Assert.Length({ min: 8 })], 'long enough', 5],
    [[Encrypted(cipher), Integer()], '5', 5],
    [[Factory(Money, 'parse'), Serialize('string')], '1 EUR', {}],
    [[PerItem([Factory(Money, 'parse')]), Serialize('string')], ['1 EUR'], '1 EUR'],
    [[PerItem([Factory(Money, 'parse')], { nullable: true }), Serialize('string')], ['1 EUR', null], [1]],
    [[Collection((items) => new Set(items)), Serialize('string')], [1], '1'],
    [[Integer(), Outbound(), NullIf(0), Str()], 0, 0],
    [[Nullable(), Schema(z.object({ kind: z.literal('a') }))], { kind: 'a' }, { kind: 'b' }],
  ])('real input and output satisfy chain %#, and a wrong output does not', (steps, value, wrong) => {
    const Class = dtoWith(steps, { unknownKeys: 'reject' });
    const checkOutput = validator(Class, { target, io: 'output' });
    expect(validator(Class, { target, io: 'input' })({ value })).toEqual([]);
    expect(checkOutput(Class.fromArray({ value }))).toEqual([]);
    expect(checkOutput({ value: wrong })).not.toEqual([]);
  });

  test('a default that the checks would refuse is still valid output', () => {
    class Defaults extends BaseDto {
      @Assert.Email() email = '';
      @Integer() size = 'auto';
      @ArrayOf(String) @Assert.Length({ min: 1 }) tags = [];
      @Dto(Address) address = Address.fromArray({ city: 'a' });
    }
    expect(validator(Defaults, { target })(Defaults.fromArray({}))).toEqual([]);
  });
});

@DtoOptions({ keyType: 'underscored', unknownKeys: 'reject' })
class User extends BaseDto {
  @Trimmed() @Assert.Length({ max: 9 }) firstName;
  @MapFrom('n') @MapTo('count') @Integer() @Assert.Range({ min: 1 }) size = 20;
  @MapTo(null) @Str() id = String(Math.random());
  @Groups('admin') @Bool() locked;
  @Optional() @Nullable() @DateTime() born;
  @Computed() @Outbound() @Str() get label() {
    return '';
  }
}

test('the input side has input keys, defaults and checks', () => {
  expect(toJsonSchema(User, { io: 'input' })).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      first_name: { type: 'string', maxLength: 9 },
      n: { type: ['integer', 'string'], minimum: 1, default: 20 },
      id: { type: 'string' },
      born: { type: ['string', 'integer', 'null'] },
    },
    required: ['first_name'],
    additionalProperties: false,
  });
  expect(toJsonSchema(User, { io: 'input', partial: true })).not.toHaveProperty('required');
  expect(toJsonSchema(User, { io: 'input', groups: ['admin'] }).required).toContain('locked');
});

test('the output side has output keys, and OpenAPI its own null', () => {
  expect(toJsonSchema(User, { target: 'openapi-3.0' })).toStrictEqual({
    type: 'object',
    properties: {
      first_name: { type: 'string', maxLength: 9 },
      count: { type: 'integer', minimum: 1 },
      born: { type: 'string', format: 'date-time', nullable: true },
      label: { type: 'string' },
    },
    required: ['first_name', 'count'],
  });
});

test('every class is a Standard Schema and a Standard JSON Schema', () => {
  for (const { '~standard': standard } of [Address, Address.schema()]) {
    expect(standard).toMatchObject({ version: 1, vendor: 'castchain' });
    expect(standard.validate({ city: ' a ' })).toStrictEqual({ value: Address.fromArray({ city: 'a' }) });
    expect(standard.validate(Object.assign(new Address(), { city: ' as it is ' })).value.city).toBe(' as it is ');
    expect(standard.validate({})).toMatchObject({ issues: [{ path: ['city'], message: 'is required' }] });
    expect(standard.jsonSchema.input({ target: 'draft-07' })).toEqual(
      toJsonSchema(Address, { io: 'input', target: 'draft-07' }),
    );
    expect(configError(() => standard.jsonSchema.output({ target: 'draft-04' }))).toContain(
      'needs target to be one of',
    );
  }
  expect(Address.schema({ partial: true })['~standard'].validate({}).issues).toBe(undefined);
});
