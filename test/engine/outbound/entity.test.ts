import {
  ArrayOf,
  BaseDto,
  Computed,
  configure,
  DateTime,
  defineDto,
  Field,
  Groups,
  Integer,
  MapTo,
  Optional,
  Outbound,
  Secret,
  toEntity,
  Trimmed,
  Uppercase,
} from 'castchain';
import { expect, test } from 'vitest';
import { ConventionalMoney } from '../../support/money.js';
import { configError } from '../../support/cast.js';

class User {
  setFirstName(name) {
    this.stored = name;
  }
  get label() {
    return 'own';
  }
}
const Address = defineDto({ zipCode: [MapTo('zip')] });

class UserDto extends BaseDto {
  @MapTo('name') @Trimmed() @Outbound() @Uppercase() firstName;
  @MapTo(null) @Field(Secret) password;
  @Groups('admin') @Integer() level = 1;
  @DateTime() born;
  @Field(ConventionalMoney) balance;
  @ArrayOf(Address) addresses;
  @Optional() @Trimmed() note;
  @Computed() get label() {
    return 'computed';
  }
  @Computed() get initial() {
    return this.firstName[0];
  }
}
const dto = UserDto.fromArray({
  firstName: 'ann',
  password: 'hunter2',
  born: 0,
  balance: { cents: 1, currency: 'EUR' },
  addresses: [{ zipCode: 1 }],
});

test('writes every field under its name, through a setter where there is one', () => {
  const user = dto.toEntity(User);
  expect({ ...user }).toStrictEqual({
    stored: 'ANN',
    password: 'hunter2',
    level: 1,
    born: new Date(0),
    balance: dto.balance,
    addresses: [{ zipCode: 1 }],
    initial: 'a',
  });
  expect(user.balance).toBe(dto.balance);
});

test('a class gives a new entity each time, and an instance is written in place', () => {
  const user = new User();
  expect(dto.toEntity(User)).not.toBe(dto.toEntity(User));
  expect(toEntity(dto, user, { fields: ['level'] })).toBe(user);
  expect({ ...user }).toEqual({ level: 1 });
});

test('a failure leaves the entity as it was', () => {
  const entity = {
    get born() {
      return 1;
    },
  };
  expect(configError(() => dto.toEntity(entity))).toContain('UserDto.born: the entity has no setter');
  expect(Object.keys(entity)).toEqual(['born']);
});

test('a getter over optional fields is not stored from a partial load that lacks one', () => {
  class Name extends BaseDto {
    @Optional() first;
    @Optional() last;
    @Computed() get full() {
      return [this.first, this.last].join(' ').trim();
    }
  }
  const stored = (input, options) => Name.fromArray(input, options).toEntity({ full: 'old' }).full;
  expect(stored({ last: 'B' }, { partial: true })).toBe('old');
  expect(stored({ first: 'A', last: 'B' }, { partial: true })).toBe('A B');
  expect(stored({ last: 'B' }, {})).toBe('B');
});

test('a function that is no class is a mistake', () => {
  const dto = defineDto({ n: [] }).fromArray({ n: 1 });
  expect(configError(() => dto.toEntity(() => ({})))).toContain('toEntity needs a class or an object, got a function');
});

test('with setters: false, from the call, the class or the configuration, no method is called', () => {
  const fields = { firstName: [] };
  const written = (Class, options?) => ({ ...Class.fromArray({ firstName: 'a' }).toEntity(User, options) });
  expect(written(defineDto(fields), { setters: false })).toEqual({ firstName: 'a' });
  expect(written(defineDto(fields, { setters: false }))).toEqual({ firstName: 'a' });
  configure({ setters: false });
  expect(written(defineDto(fields))).toEqual({ firstName: 'a' });
  expect(written(defineDto(fields), { setters: true })).toEqual({ stored: 'a' });
});

test('one class of entity may differ from instance to instance', () => {
  const dto = defineDto({ first_name: [] }).fromArray({ first_name: 'a' });
  class Row {}
  expect({ ...dto.toEntity(Row) }).toEqual({ first_name: 'a' });
  const seen = [];
  dto.toEntity(Object.assign(new Row(), { setFirstName: (name) => seen.push(name) }));
  expect(seen).toEqual(['a']);
  expect(configError(() => dto.toEntity(Object.freeze(new Row())))).toContain('cannot be assigned');
});
