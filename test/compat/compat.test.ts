import {
  defineDto,
  DtoConfigError,
  fromArray,
  Integer,
  MapFrom,
  Optional,
  Str,
  toJsonSchema,
  tryFromArray,
} from 'castchain';
import {
  castAndValidate,
  Constraint,
  OneOrMany,
  PartialType,
  toInstance,
  Transform,
  ValidateIf,
} from 'castchain/compat';
import {
  IsOptional,
  IsString,
  useContainer,
  Validate,
  ValidateBy,
  ValidatorConstraint,
  validateSync,
} from 'class-validator';
import { describe, expect, test } from 'vitest';

// test/cli/migrate compares these steps with the real libraries. Here is what that does not reach.

const issuesOf = (Class, input) =>
  tryFromArray(Class, input).issues?.map(({ path, code, message }) => [path.join('.'), code, message]);

describe('Constraint', () => {
  test('asks the container for its class only when a value is checked', () => {
    @ValidatorConstraint({ name: 'isKnown' })
    class Known {
      constructor(readonly names = []) {}
      validate(name) {
        return this.names.includes(name);
      }
    }
    const Dto = defineDto({ name: [Constraint(Validate(Known, { message: '$value is no $property' }))] });
    toJsonSchema(Dto);
    useContainer({ get: (Class) => (Class === Known ? new Known(['ada']) : undefined) }, { fallback: true });
    expect(issuesOf(Dto, { name: 'ada' })).toBeUndefined();
    expect(issuesOf(Dto, { name: 'bob' })).toEqual([['name', 'isKnown', 'bob is no name']]);
  });

  test('reports an absent field in its own words, beside other issues', () => {
    const Dto = defineDto({ id: [Integer()], name: [Constraint(IsString({ message: 'Name?' }), { ifAbsent: 'ask' })] });
    expect(issuesOf(Dto, {})).toEqual([
      ['id', 'required', 'is required'],
      ['name', 'isString', 'Name?'],
    ]);
  });

  test('leaves no rule on the class for class-validator to find', () => {
    const Dto = defineDto({ name: [Constraint(IsString())] });
    const dto = Object.assign(fromArray(Dto, { name: 'a' }), { name: 1 });
    expect(validateSync(dto, { forbidUnknownValues: false })).toEqual([]);
  });

  test.each([
    [
      'a promise that it was not told of',
      ValidateBy({ name: 'late', validator: { validate: async () => false } }),
      'async: true',
    ],
    ['a decorator that is no check', IsOptional(), 'needs a check of class-validator'],
    ['a class that class-validator would skip', Validate(class {}), '@ValidatorConstraint()'],
  ])('refuses %s', (_, decorator, advice) => {
    const cast = () => fromArray(defineDto({ name: [Constraint(decorator)] }), { name: 'a' });
    expect(cast).toThrow(DtoConfigError);
    expect(cast).toThrow(advice);
  });
});

test('a condition sees earlier fields as cast, later ones as sent, and no other key', () => {
  const seen = [];
  const Dto = defineDto({ a: [Integer()], b: [ValidateIf((dto) => seen.push({ ...dto }), [Str()])], c: [Integer()] });
  fromArray(Dto, { a: '1', b: 2, c: '3', d: 4 });
  expect(seen).toEqual([{ a: 1, b: 2, c: '3' }]);
});

test('a transform that throws is an issue of its field', () => {
  const Dto = defineDto({ a: [Transform(({ value }) => value.trim())] });
  expect(issuesOf(Dto, { a: 1 })).toEqual([['a', 'cast_failed', 'Transform could not handle the value']]);
});

test('a transform that gives undefined skips the steps after it', () => {
  const Dto = defineDto({ a: [Optional(), Transform(({ value }) => value || undefined, { type: Number }), Integer()] });
  expect(['x', '2', null].map((a) => fromArray(Dto, { a }).a)).toEqual([undefined, 2, undefined]);
});

test('PartialType lets null in', () => {
  const Patch = PartialType(defineDto({ a: [Integer()], b: [Integer()] }));
  expect({ ...fromArray(Patch, { a: null }) }).toEqual({ a: null });
});

test('OneOrMany reports an item by its index, and gives one value no array in a form', () => {
  const Dto = defineDto({ ids: [OneOrMany([Integer()])] });
  expect(issuesOf(Dto, { ids: [1, 'x'] })?.map(([path]) => path)).toEqual(['ids.1']);
  expect(Dto.from(new URLSearchParams('ids=1')).ids).toBe(1);
});

describe('castAndValidate', () => {
  const Env = defineDto({ port: [MapFrom('PORT'), Integer()], name: [Optional(), Str()] });

  test('copies other keys unless told not to, and never over the prototype or a method', () => {
    const input = JSON.parse('{ "PORT": "1", "HOME": "/", "__proto__": { "admin": true }, "toJSON": 1 }');
    const { instance } = castAndValidate(Env, input);
    expect([{ ...instance }, instance.admin]).toEqual([{ port: 1, HOME: '/' }, undefined]);
    expect({ ...castAndValidate(Env, input, { whitelist: true }).instance }).toEqual({ port: 1 });
  });

  test('gives errors that print their place', () => {
    const { errors } = castAndValidate(Env, {});
    expect(errors.map(({ property, constraints }) => [property, constraints])).toEqual([
      ['PORT', { required: 'is required' }],
    ]);
    expect(errors.toString()).toBe('PORT: is required\n');
    expect(castAndValidate(Env, 'text').errors).toHaveLength(1);
  });
});

test('toInstance takes an object, an array or nothing', () => {
  const Dto = defineDto({ a: [Integer()] });
  expect(toInstance(Dto, [{ a: 1 }, null])).toEqual([expect.any(Dto), null]);
  expect(toInstance(Dto, undefined)).toBeUndefined();
});
