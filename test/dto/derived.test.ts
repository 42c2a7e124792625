import {
  ArrayOf,
  Assert,
  BaseDto,
  Bool,
  CastTo,
  compile,
  Computed,
  DateTime,
  defineDto,
  DependsOn,
  Dto,
  DtoOptions,
  Encrypted,
  explain,
  fail,
  FailTo,
  Field,
  Floating,
  fromArray,
  FullDto,
  getCasterMetadata,
  Groups,
  ImmutableDto,
  Integer,
  IntersectionType,
  Lazy,
  MapFrom,
  MapTo,
  OmitType,
  Optional,
  Outbound,
  PartialType,
  PerItem,
  PickType,
  Secret,
  Str,
  toJsonSchema,
  toOutboundArray,
  Trimmed,
  tryFromArrayAsync,
  Uppercase,
  UseCaster,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { configError, summary } from '../support/cast.js';

const issuesOf = (Class, input, options = undefined) => summary(Class.tryFromArray(input, options).issues ?? []);

@DtoOptions({ keyType: 'underscored', name: 'User' })
class User extends FullDto {
  @Trimmed() @Assert.Length({ min: 2 }) firstName;
  @Optional() @Integer() age;
  @Bool() isAdmin = false;
  @ArrayOf(String) tags = [];
  @DateTime() leftAt = null;
}

describe('PickType and OmitType', () => {
  test.each([
    ['PickType', PickType(User, ['tags', 'firstName'])],
    ['OmitType', OmitType(User, ['age', 'isAdmin', 'leftAt'])],
  ])('%s neither reads nor writes the other fields', (_, Class) => {
    const dto = Class.fromArray({ first_name: ' Ada ', is_admin: true, age: 'x' });
    expect({ ...dto }).toStrictEqual({ firstName: 'Ada', tags: [] });
    expect(dto.toArray()).toStrictEqual({ first_name: 'Ada', tags: [] });
    expect(dto.tags).not.toBe(new Class().tags);
    expect(dto).toBeInstanceOf(FullDto);
    expect(dto).not.toBeInstanceOf(User);
    expect(issuesOf(Class, { first_name: 'A', is_admin: true }, { unknownKeys: 'reject' })).toEqual([
      'first_name: invalid_length',
      'is_admin: unknown_key',
    ]);
    expect(Object.keys(toJsonSchema(Class).properties)).toEqual(['first_name', 'tags']);
    expect(dto.clone()).toStrictEqual(dto);
    expect(Class.fromUnserialized(dto.serialize())).toStrictEqual(dto);
  });

  test('an instance does not pass for its source', () => {
    const Team = defineDto({ lead: [Dto(User)] });
    expect(issuesOf(Team, { lead: PickType(User, ['age']).fromArray({ age: 1 }) })).toEqual([
      'lead.firstName: required',
    ]);
  });

  test('a key that is no field, and a source that is no DTO, are mistakes', () => {
    expect(configError(() => PickType(User, ['agee']))).toMatch(
      /^User: PickType names "agee", which is not a field.*"age"/,
    );
    expect(configError(() => OmitType(User, ['clone']))).toContain('OmitType names "clone"');
    expect(configError(() => OmitType(User, 'age'))).toContain('needs an array of field names');
    expect(configError(() => PartialType(class Plain {}))).toContain(
      'Plain: PartialType needs a class with castchain fields',
    );
    expect(configError(() => IntersectionType(User, undefined))).toContain('circular import');
    expect(configError(() => IntersectionType())).toContain('needs the classes');
    expect(configError(() => PartialType(User, { nulable: true }))).toContain('nullable');
    expect(configError(() => new (PartialType(User))({ age: 1 }))).toContain('PartialUser.fromArray(data)');
  });

  test('a kept field cannot depend on one that is gone, until a subclass adds it again', () => {
    class Trip extends BaseDto {
      @Integer() from;
      @Integer() @Assert.Compare('>', 'from') to;
      @DependsOn('to') @Str() note;
      @Computed() get length() {
        return this.to - this.from;
      }
    }
    expect(configError(() => compile(PickType(Trip, ['to'])))).toContain('PickTrip.to: depends on "from"');
    expect(configError(() => compile(PickType(Trip, ['note'])))).toContain('depends on "to"');
    expect(configError(() => compile(PickType(Trip, ['from', 'length'])))).toContain('length: depends on "to"');
    class Again extends OmitType(Trip, ['from', 'note']) {
      @Floating() from;
    }
    expect(Again.fromArray({ from: 0.5, to: 2 }).toOutboundArray()).toEqual({ from: 0.5, to: 2, length: 1.5 });
    expect('length' in PickType(Trip, ['from']).fromArray({ from: 1 })).toBe(false);
  });

  test('the option fields loses the names that are gone', () => {
    const Source = defineDto({ a: [Str()], b: [Str()], c: [Str()] }, { fields: ['a', 'b'] });
    expect(OmitType(Source, ['a']).fromArray({ b: 'b', c: 'c' }).toOutboundArray()).toEqual({ b: 'b' });
  });
});

describe('PartialType', () => {
  class Patch extends PartialType(User) {}

  test('requires nothing and applies no default, but checks what is sent', () => {
    expect({ ...Patch.fromArray({}) }).toStrictEqual({});
    expect({ ...Patch.fromArray({ is_admin: 'false', left_at: null }) }).toStrictEqual({
      isAdmin: false,
      leftAt: null,
    });
    expect(issuesOf(Patch, { first_name: 'A', age: '', is_admin: null })).toEqual(
      issuesOf(User, { first_name: 'A', age: '', is_admin: null }, { partial: true }),
    );
    expect(issuesOf(Patch, { age: '' })).toEqual(['age: blank']);
    expect(issuesOf(Patch, {}, { partial: false })).toEqual([]);
    expect(toJsonSchema(Patch)).toEqual(toJsonSchema(User, { partial: true }));
  });

  test('stays partial in a copy, in stored text, in an entity and inside another DTO', () => {
    const patch = Patch.fromArray({ age: 3 });
    expect({ ...patch.clone() }).toStrictEqual({ age: 3 });
    expect(Patch.fromUnserialized(patch.serialize()).toArray()).toStrictEqual({ age: 3 });
    expect(patch.toEntity({ isAdmin: true })).toStrictEqual({ isAdmin: true, age: 3 });
    const Batch = defineDto({ changes: [ArrayOf(Patch)] });
    expect(Batch.fromArray({ changes: [{ age: '1' }] }).toOutboundArray()).toStrictEqual({ changes: [{ age: 1 }] });
  });

  test('the fields of a subclass are ordinary', () => {
    class Update extends Patch {
      @Integer() id;
      @Integer() version = 1;
      @Str() firstName;
    }
    expect(issuesOf(Update, {})).toEqual(['first_name: required', 'id: required']);
    expect(Update.fromArray({ id: 1, first_name: 'A' }).toArray()).toStrictEqual({
      first_name: 'A',
      id: 1,
      version: 1,
    });
  });

  test('nullable allows null', () => {
    expect(issuesOf(Patch, { first_name: null })).toEqual(['first_name: invalid_type']);
    expect({ ...PartialType(User, { nullable: true }).fromArray({ first_name: null }) }).toEqual({ firstName: null });
  });

  test('explain and the metadata show the steps of the source', () => {
    expect(getCasterMetadata(Patch).fields).toEqual(getCasterMetadata(User).fields);
    const [input, only] = [{ first_name: ' Ada ' }, { fields: ['firstName'] }];
    expect(explain(Patch, input, only)).toBe(explain(User, input, only).replaceAll('User', 'Patch'));
  });
});

describe('what carries over', () => {
  test('the base class, or the lack of one', () => {
    class Plain {
      @Integer() a = 1;
      @Integer() b = 2;
    }
    const Frozen = defineDto({ c: [Lazy(), Integer()] }, { base: ImmutableDto });
    expect(toOutboundArray(fromArray(PickType(Plain, ['b']), {}))).toEqual({ b: 2 });
    expect(PickType(Plain, ['b']).fromArray).toBeUndefined();
    expect(Object.isFrozen(PartialType(Frozen).fromArray({ c: '1' }))).toBe(true);
    expect(new (IntersectionType(Plain, User))()).toBeInstanceOf(FullDto);
    expect(new (IntersectionType(User, Frozen))()).toBeInstanceOf(ImmutableDto);
  });

  test('methods that steps name, with the private state and helpers that they use', () => {
    class Price extends BaseDto {
      #rate = 2;
      offset = 1;
      @CastTo('gross') amount;
      @Integer() @FailTo(0, { handler: 'recover' }) count;
      @Str() note = 'none';
      castToGross(value) {
        return this.scaled(value) + this.offset;
      }
      scaled(value) {
        return value * this.#rate;
      }
      recover() {
        return -1;
      }
    }
    const input = { amount: 10, count: 'x' };
    expect({ ...PickType(Price, ['amount', 'count']).fromArray(input) }).toStrictEqual({ amount: 21, count: -1 });
    expect(PartialType(OmitType(Price, ['note'])).fromArray(input).amount).toBe(21);
    expect(IntersectionType(User, Price).fromArray({ ...input, first_name: 'Ada' }).amount).toBe(21);
  });

  test('fields with a getter and a setter', () => {
    class Boxed extends BaseDto {
      stored = 'none';
      @Trimmed() get label() {
        return this.stored;
      }
      set label(value) {
        this.stored = value;
      }
    }
    for (const Class of [PickType(Boxed, ['label']), IntersectionType(Boxed, defineDto({}))]) {
      expect(Class.fromArray({ label: ' a ' }).toOutboundArray()).toEqual({ label: 'a' });
      expect(Class.fromArray({}).label).toBe('none');
    }
    expect(IntersectionType(Boxed, defineDto({ label: [Integer()] })).fromArray({ label: '1' }).label).toBe(1);
  });

  test('emitted types and the descriptions of Swagger', () => {
    const Source = defineDto({ a: [Field()], b: [Str()] });
    Reflect.defineMetadata('design:type', Number, Source.prototype, 'a');
    Reflect.defineMetadata('swagger/apiModelProperties', { description: 'A' }, Source.prototype, 'a');
    Reflect.defineMetadata('swagger/apiModelPropertiesArray', [':a', ':b'], Source.prototype);
    Source._OPENAPI_METADATA_FACTORY = () => ({ a: { description: 'first' }, b: { description: 'second' } });
    const Class = PartialType(PickType(Source, ['a']));
    expect(Class.fromArray({ a: '1' }).a).toBe(1);
    expect(Reflect.getMetadata('swagger/apiModelPropertiesArray', Class.prototype)).toEqual([':a']);
    expect(Reflect.getMetadata('swagger/apiModelProperties', Class.prototype, 'a')).toEqual({
      description: 'A',
      required: false,
    });
    expect(Class._OPENAPI_METADATA_FACTORY()).toEqual({ a: { description: 'first', required: false } });
  });

  test('mistakes in the source', () => {
    expect(configError(() => compile(PartialType(defineDto({}, { keyTyp: 'camel' }))))).toContain('keyType');
    expect(configError(() => compile(IntersectionType(User, defineDto({}, { keyTyp: 'camel' }))))).toContain('keyType');
  });
});

describe('hooks', () => {
  class Span extends BaseDto {
    @Integer() low;
    @Integer() high;
    postLoad() {
      return this.low > this.high ? fail('is too low').at('high') : undefined;
    }
  }
  class Named extends BaseDto {
    @Str() name;
    postLoad() {
      return this.name === '' ? [fail('is empty').at('name')] : undefined;
    }
    preOutput(record) {
      return { ...record, kind: 'named' };
    }
  }

  test.each([
    ['PickType', PickType(Span, ['low', 'high'])],
    ['OmitType', OmitType(Span, [])],
    ['PartialType', PartialType(Span)],
    ['two helpers', PartialType(OmitType(Span, []))],
    ['an intersection', IntersectionType(PartialType(Span), Named)],
  ])('after %s the final class must define the hook', (_, Class) => {
    expect(configError(() => Class.tryFromArray({ low: 'x' }))).toContain('Span has a postLoad');
    expect(configError(() => compile(class Bare extends Class {}))).toMatch(/^Bare: /);
    class Decided extends Class {
      postLoad() {
        return Span.prototype.postLoad.call(this);
      }
    }
    expect(issuesOf(Decided, { low: 2, high: 1, name: 'a' })).toEqual(['high: invalid']);
  });

  test('so must preOutput, and a hook that is a property', () => {
    class Half extends PartialType(Named) {
      postLoad() {}
    }
    expect(configError(() => compile(Half))).toContain('Named has a preOutput');
    class Arrow extends BaseDto {
      @Str() name;
      postLoad = () => fail('never');
    }
    expect(configError(() => compile(PartialType(Arrow)))).toContain('the postLoad of Arrow');
    expect(configError(() => compile(IntersectionType(Span, Arrow)))).toContain('the postLoad of Arrow');
    class Decided extends PartialType(Arrow) {
      postLoad() {}
    }
    expect(issuesOf(Decided, {})).toEqual([]);
  });

  test('an intersection runs all, and a shared one once', () => {
    class Stamped extends Span {
      preOutput(record) {
        record.kind += '!';
      }
    }
    const All = IntersectionType(Span, Named, Stamped);
    expect(issuesOf(All, { low: 2, high: 1, name: '' })).toEqual(['high: invalid', 'name: invalid']);
    expect(All.fromArray({ low: 1, high: 2, name: 'a' }).toOutboundArray().kind).toBe('named!');
  });

  test('an intersection waits if one hook does', async () => {
    class Slow extends BaseDto {
      async postLoad() {
        return fail('is taken').at('low');
      }
    }
    const Both = IntersectionType(Span, Slow);
    expect(configError(() => Both.fromArray({}))).toContain('cannot be cast synchronously');
    expect(summary((await tryFromArrayAsync(Both, { low: 2, high: 1 })).issues)).toEqual([
      'high: invalid',
      'low: invalid',
    ]);
  });
});

describe('IntersectionType', () => {
  const German = defineDto({ netPrice: [Floating()] }, { locale: 'de', keyType: 'dashed', unknownKeys: 'reject' });
  const Strict = defineDto({ pageSize: [Integer()] }, { strict: true, messages: () => 'no' });

  test('each field keeps the options of its class, through further helpers too', () => {
    const All = IntersectionType(IntersectionType(User, German), Strict);
    const input = { first_name: 'Ada', 'net-price': '1.234,5', pageSize: 5 };
    expect(All.fromArray(input).touchedToArray()).toEqual({ ...input, 'net-price': 1234.5 });
    expect(issuesOf(All, { ...input, age: '1', pageSize: '5', more: 1 })).toEqual([
      'pageSize: invalid_type',
      'more: unknown_key',
    ]);
    expect(All.tryFromArray({}).issues.map(({ message }) => message)).toEqual(['is required', 'is required', 'no']);
    expect(toJsonSchema(All, { io: 'input' }).required).toEqual(Object.keys(input));
    expect(PartialType(PickType(All, ['netPrice'])).fromArray({ 'net-price': '1,5' }).netPrice).toBe(1.5);
    expect(
      All.fromArray({ firstName: 'Ada', netPrice: '1.5', pageSize: 1 }, { keyType: 'camel', locale: 'en' }).netPrice,
    ).toBe(1.5);
    const dto = All.fromArray(input);
    expect(All.fromUnserialized(dto.clone().serialize())).toEqual(dto);
  });

  test('toEntity calls no setter for a field whose class forbids it', () => {
    const Both = IntersectionType(defineDto({ a: [Str()] }, { setters: false }), Strict);
    const entity = { setA: () => expect.unreachable(), a: '', pageSize: 0 };
    expect(Both.fromArray({ a: 'a', pageSize: 1 }).toEntity(entity)).toMatchObject({ a: 'a', pageSize: 1 });
  });

  test('a partial part leaves the others whole', () => {
    expect(issuesOf(IntersectionType(PartialType(User), Strict), {})).toEqual(['pageSize: required']);
    expect(issuesOf(IntersectionType(Strict, defineDto({ a: [Str()] }, { partial: true })), {})).toEqual([
      'pageSize: required',
    ]);
  });

  test('each field keeps the UseCaster of its class', () => {
    class Doubled {
      cast = (value) => value * 2;
    }
    @UseCaster(Number, Doubled)
    class Twice extends BaseDto {
      @Field(Number) a;
    }
    const Both = OmitType(IntersectionType(Twice, defineDto({ b: [Field(Number)] })), []);
    expect({ ...Both.fromArray({ a: 1, b: 1 }) }).toEqual({ a: 2, b: 1 });
  });

  test('the later field wins, with its initializer or its lack of one', () => {
    const Later = defineDto({ isAdmin: [MapFrom('role'), Str()] });
    expect(issuesOf(IntersectionType(User, Later), { first_name: 'Ada' })).toEqual(['role: required']);
    expect(IntersectionType(Later, User).fromArray({ first_name: 'Ada' }).isAdmin).toBe(false);
  });

  test('a hidden or secret field stays so, under the checks of the later one', () => {
    const cipher = { encrypt: (text) => `<${text}>`, decrypt: (text) => text.slice(1, -1) };
    const Private = defineDto({
      hash: [MapTo(null), Str()],
      salary: [Groups('hr'), Integer()],
      token: [Field(Secret)],
      codes: [PerItem([Field(Secret)])],
      iban: [Encrypted(cipher), Str()],
    });
    const Open = defineDto({
      hash: [MapTo('h'), Str()],
      salary: [Integer()],
      token: [Trimmed(), Assert.Length({ min: 4 }), Outbound()],
      codes: [ArrayOf(String)],
      iban: [Uppercase()],
    });
    const input = { hash: 'h4sh', salary: 1, token: ' t0ken ', codes: ['c0de'], iban: '<de1>' };
    for (const Both of [IntersectionType(Private, Open), IntersectionType(Open, Private, Open)]) {
      const dto = Both.fromArray(input);
      expect([dto.hash, dto.salary, dto.token.reveal(), dto.iban]).toEqual(['h4sh', undefined, 't0ken', 'DE1']);
      expect(dto.toOutboundArray().iban).toBe('<DE1>');
      expect(JSON.stringify(dto)).not.toMatch(/h4sh|t0ken|c0de/);
      expect(JSON.stringify(Both.tryFromArray({ ...input, token: 't0k' }).issues)).toMatch(
        /^(?!.*t0k").*invalid_length/,
      );
    }
  });

  test('a method that would change what another class does is a mistake', () => {
    const withCode = (name, result) => {
      class Coded extends defineDto({ [name]: [PerItem([CastTo('code')])] }) {
        castToCode() {
          return result;
        }
        describe() {
          return result;
        }
      }
      return Coded;
    };
    const [A, B] = [withCode('a', 1), withCode('b', 2)];
    expect(configError(() => compile(IntersectionType(A, B)))).toContain('Coded uses castToCode');
    expect(
      IntersectionType(OmitType(A, ['a']), B)
        .fromArray({ b: [0] })
        .describe(),
    ).toBe(2);
  });
});
