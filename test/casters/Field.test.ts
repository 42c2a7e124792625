import {
  ArrayOf,
  BaseDto,
  compile,
  Field,
  FullDto,
  Nullable,
  Str,
  TransformerRegistry,
  Trimmed,
  UseCaster,
} from 'castchain';
import { Types } from 'mongoose';
import { describe, expect, test } from 'vitest';
import { cast, configError, dtoWith, issue, mistake } from '../support/cast.js';

class Address extends BaseDto {
  @Trimmed() city;
}

test.each([
  [String, 5, '5'],
  [Number, '1.5', 1.5],
  ['int', '4.2', 4],
  [Boolean, 'false', false],
  [BigInt, '1', 1n],
  [Date, '1970-01-01', new Date(0)],
  [Array, [1], [1]],
  [Object, { a: [1] }, { a: [1] }],
  ['any', { a: 1 }, { a: 1 }],
  [() => Address, { city: ' a ' }, Address.fromArray({ city: 'a' })],
])('type %# casts', (Type, value, expected) => {
  expect(cast([Field(Type)], value)).toStrictEqual(expected);
  expect(issue([Field(Type)], null).code).toBe('invalid_type');
});

describe.runIf(process.env.DECORATORS === 'legacy')('with emitted types', () => {
  test('the declared type decides', () => {
    class Typed extends BaseDto {
      @Field() age: number;
      @Field() active: boolean;
      @Field() address: Address;
    }
    class Child extends Typed {}
    expect({ ...Child.fromArray({ age: '5', active: 'no', address: { city: 'a' } }) }).toStrictEqual({
      age: 5,
      active: false,
      address: Address.fromArray({ city: 'a' }),
    });
  });

  test('a union or a list needs its type written', () => {
    class Union extends BaseDto {
      @Field() value: string | number;
    }
    class Listed extends BaseDto {
      @Field() value: number[];
    }
    expect(configError(() => compile(Union))).toMatch(/Union.value: .*Field\(String\)/);
    expect(configError(() => compile(Listed))).toContain('ArrayOf(Type)');
  });
});

test('without an emitted type it says what to write', () => {
  expect(mistake([Field()])).toMatch(/emitted no type.*Field\(String\)/);
  expect(mistake([Field([Number])])).toContain('ArrayOf');
  expect(mistake([Field({ A: 'a' })])).toContain('Enum');
  expect(mistake([Field(undefined)])).toContain('() => Class');
});

test.each([[Function], [Uint8Array], [class Empty {}]])('type %# cannot be built', (Type) => {
  expect(mistake([Field(Type)])).toContain('does not know how to build');
});

describe('the inbound order', () => {
  class Tagged {
    constructor(by) {
      this.by = by;
    }
  }
  const by = (Class) => Class.fromArray({ value: {} }).value.by;
  const casterSaying = (name) =>
    class {
      cast() {
        return { by: name };
      }
    };

  test('the nearest UseCaster comes first, and is inherited', () => {
    @UseCaster(Address, casterSaying('base'))
    class Base extends BaseDto {}
    class Heir extends Base {
      @Field(Address) value;
    }
    @UseCaster(Address, casterSaying('own'))
    class Own extends Heir {}
    expect([by(Heir), by(Own)]).toEqual(['base', 'own']);
  });

  test('a nested DTO beats its static factory', () => {
    class Both {
      @Str() by = 'dto';
      static createFromArray() {
        return { by: 'factory' };
      }
    }
    expect(by(dtoWith([Field(Both)]))).toBe('dto');
  });

  test('createFromArray beats fromArray, which beats the registry', () => {
    class From extends Tagged {
      static fromArray() {
        return new this('fromArray');
      }
    }
    class Create extends From {
      static createFromArray() {
        return new this('createFromArray');
      }
    }
    TransformerRegistry.addCaster(Tagged, () => new Tagged('registry'));
    expect([Create, From, Tagged].map((Type) => by(dtoWith([Field(Type)])))).toEqual([
      'createFromArray',
      'fromArray',
      'registry',
    ]);
  });

  test('the registry beats the built-in caster', () => {
    TransformerRegistry.addCaster(Date, (text) => new Date(Number(text)));
    expect(cast([Field(Date)], '5')).toEqual(new Date(5));
    expect(issue([Field(Date)], 'x').code).toBe('invalid_date');
  });

  test('the built-in caster beats the constructor, which comes last', () => {
    expect(cast([Field(Boolean)], 'false')).toBe(false);
    expect(cast([Field(Tagged)], 'new')).toStrictEqual(new Tagged('new'));
    expect(issue([Field(URL)], 'no url').code).toBe('cast_failed');
  });

  test('an instance passes', () => {
    const tagged = new Tagged('me');
    TransformerRegistry.addCaster(Tagged, () => new Tagged('registry'));
    expect(cast([Field(Tagged)], tagged)).toBe(tagged);
  });
});

test.each([
  ['skip', [1, 2, 4]],
  ['null', [1, 2, null, 4]],
  ['keep', [1, 2, 'x', 4]],
])('ArrayOf with onError %s', (onError, expected) => {
  expect(cast([ArrayOf('int', { onError })], [1, '2', 'x', '4.2'])).toEqual(expected);
});

test('ArrayOf reports a bad item with its index', () => {
  expect(issue([ArrayOf('int')], [1, '2', 'x', '4.2']).path).toEqual(['value', 2]);
});

test('Object takes a record and nothing else', () => {
  for (const value of [[], 'a', 5, new Date(0), new Map()])
    expect(issue([Field(Object)], value)).toMatchObject({ code: 'invalid_type', params: { expected: 'object' } });
  expect(cast([Nullable(), Field(Object)], '')).toBeNull();
});

test('a Blob or a Buffer passes, and is never made from other data', () => {
  for (const [Type, value] of [
    [Blob, new Blob(['a'])],
    [Blob, new File(['a'], 'a')],
    [File, new File(['a'], 'a')],
    [Buffer, Buffer.from('a')],
  ]) {
    expect(cast([Field(Type)], value)).toBe(value);
    for (const other of ['a', 5, ['a']]) expect(issue([Field(Type)], other).path).toEqual(['value']);
  }
  const Stored = dtoWith([Field(Buffer)], { base: FullDto });
  const value = Buffer.from('a');
  expect(Stored.fromUnserialized(Stored.fromArray({ value }).serialize()).value).toEqual(value);
});

test('a constructor that throws gives an issue that says what was expected, or blank', () => {
  const steps = [Field(Types.ObjectId)];
  expect(String(cast(steps, 'a'.repeat(24)))).toBe('a'.repeat(24));
  expect(issue(steps, 'nope')).toMatchObject({ code: 'cast_failed', message: 'expected a valid ObjectId' });
  expect(issue(steps, 'nope').cause).toBeInstanceOf(Error);
  expect(issue(steps, ' ').code).toBe('blank');
  expect(cast([Nullable(), Field(URL)], '')).toBeNull();
});

test('an invalid Date does not pass a caster from the registry', () => {
  TransformerRegistry.addCaster(Date, (text) => new Date(text));
  expect(issue([Field(Date)], new Date(NaN)).code).toBe('invalid_date');
});
