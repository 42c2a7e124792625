import {
  ArrayOf,
  BaseDto,
  defineDto,
  Dto,
  DtoUnion,
  fail,
  FullDto,
  ImmutableDto,
  Integer,
  Optional,
  Str,
  toJsonSchema,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { summary, thrownBy } from '../../support/cast.js';

describe('a partial instance is whole but for its fields', () => {
  const seen = new WeakSet();
  class Plain extends BaseDto {
    @Integer() a = 1;
    @Integer() b;
  }
  class WithPrivate extends Plain {
    #state = true;
    get isWhole() {
      return this.#state;
    }
  }
  class Registered extends Plain {
    constructor() {
      super();
      seen.add(this);
    }
    get isWhole() {
      return seen.has(this);
    }
  }
  class RegisteredByInitializer extends Plain {
    @Integer() c = Number(Boolean(seen.add(this)));
    get isWhole() {
      return seen.has(this);
    }
  }
  class WithOther extends Plain {
    isWhole = true;
  }

  test.each([WithPrivate, Registered, RegisteredByInitializer, WithOther])('$name', (Class) => {
    const dto = Class.fromArray({ b: '2' }, { partial: true });
    expect([dto instanceof Class, dto.isWhole, 'a' in dto, dto.b]).toEqual([true, true, false, 2]);
  });

  test('and has only the properties that were sent', () => {
    expect(Plain.fromArray({ b: 2 }, { partial: true })).toStrictEqual(
      Object.assign(Object.create(Plain.prototype), { b: 2 }),
    );
  });
});

describe('deepPartial', () => {
  class Address extends ImmutableDto {
    @Str() city;
    @Str() country = 'NO';
    postLoad() {
      return this.city === 'Oslo' && this.country === 'SE' ? fail('is not there').at('city') : undefined;
    }
  }
  const Card = defineDto({ number: [Str()], cvc: [Str()] });
  const Bank = defineDto({ iban: [Str()], bic: [Str()] });
  class User extends FullDto {
    @Str() name;
    @Optional() @Dto(Address) home;
    @Optional() @ArrayOf(Address) earlier;
    @Optional() @DtoUnion('type', { card: Card, bank: Bank }) payment;
  }
  const deep = { deepPartial: true };
  const stored = () =>
    User.fromArray({ name: 'Ada', home: { city: 'Oslo' }, payment: { type: 'card', number: '1', cvc: '2' } });

  test('nested DTOs hold only what was sent, through a clone and stored text', () => {
    const patch = User.fromArray({ home: { city: 'Bergen' } }, deep);
    for (const one of [patch, patch.clone(), User.fromUnserialized(patch.serialize())])
      expect(one.toJSON()).toEqual({ home: { city: 'Bergen' } });
  });

  test('items of lists stay whole, also where the class asks for it', () => {
    const Patch = defineDto({}, { base: User, ...deep });
    expect(summary(Patch.tryFromArray({ home: {}, earlier: [{}] }).issues)).toEqual(['earlier.0.city: required']);
    const { properties } = toJsonSchema(Patch, { io: 'input' });
    expect([properties.home.required, properties.earlier.items.required]).toEqual([undefined, ['city']]);
  });

  test('a merge keeps siblings, in a new nested instance', () => {
    const user = stored();
    const { home } = user;
    user.fromArray({ home: { country: 'DK' }, payment: { type: 'card', cvc: '3' } }, deep);
    expect(user.toJSON()).toEqual({
      name: 'Ada',
      home: { city: 'Oslo', country: 'DK' },
      payment: { type: 'card', number: '1', cvc: '3' },
    });
    expect([home.country, Object.isFrozen(user.home)]).toEqual(['NO', true]);
  });

  test.each([
    ['a nested postLoad refuses the whole', { home: { country: 'SE' } }, 'home.city: invalid'],
    ['another member must be whole', { payment: { type: 'bank', iban: 'x' } }, 'payment.bic: required'],
  ])('a merge writes nothing where %s', (_, input, refusal) => {
    const user = stored();
    expect(summary(thrownBy(() => user.fromArray({ name: 'Bo', ...input }, deep)).issues)).toEqual([refusal]);
    expect(user).toEqual(stored());
  });

  test('with nothing to merge into, the nested DTO must be whole', () => {
    const user = User.fromArray({ name: 'Ada' });
    expect(summary(thrownBy(() => user.fromArray({ home: { country: 'DK' } }, deep)).issues)).toEqual([
      'home.city: required',
    ]);
    expect(user.fromArray({ home: { city: 'Oslo' } }, deep).home.country).toBe('NO');
  });
});

test('a stack trace calls a partial instance by its class', () => {
  const Traced = class Traced extends defineDto({ id: [Integer()] }) {
    trace() {
      return new Error().stack;
    }
  };
  expect(Traced.fromArray({ id: 1 }, { partial: true }).trace()).toContain('at Traced.trace');
});

test('a partial instance has its keys in the order of a whole one', () => {
  class Paged extends BaseDto {
    size = 20;
  }
  const Search = defineDto({ term: [Str()], size: [Integer()] }, { base: Paged });
  const input = { term: 'a', size: 5 };
  expect(Object.keys(Search.fromArray(input))).toEqual(['size', 'term']);
  expect(Object.keys(Search.fromArray(input, { partial: true }))).toEqual(['size', 'term']);
});
