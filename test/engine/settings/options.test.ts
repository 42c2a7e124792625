import {
  ArrayOf,
  BaseDto,
  Bool,
  Computed,
  configure,
  defineDto,
  Dto,
  DtoOptions,
  Floating,
  Groups,
  Integer,
  MapTo,
  Outbound,
  resetConfiguration,
  Rounded,
  Trimmed,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, configError, output, summary, thrownBy } from '../../support/cast.js';

test('a call beats the class, which beats the configuration', () => {
  configure({ locale: 'de', keyType: 'dashed' });
  @DtoOptions({ keyType: 'underscored' })
  class Base extends BaseDto {
    @Floating() netPrice;
  }
  @DtoOptions({ unknownKeys: 'reject' })
  class Strict extends Base {}
  expect(Strict.fromArray({ net_price: '1,5' }, { keyType: undefined }).netPrice).toBe(1.5);
  expect(Strict.fromArray({ netPrice: '1.5' }, { keyType: 'default', locale: 'en' }).toOutboundArray()).toEqual({
    net_price: 1.5,
  });
  expect([Base, Strict].map((Class) => Class.tryFromArray({ net_price: 1, other: 1 }).ok)).toEqual([true, false]);
  resetConfiguration();
  expect(Base.tryFromArray({ net_price: '1,5' }).ok).toBe(false);
});

test("a class's options stay with that class", () => {
  const Inner = defineDto({ zipCode: [] });
  expect(
    defineDto({ homeTown: [Dto(Inner)] }, { keyType: 'dashed' })
      .fromArray({ 'home-town': { zipCode: 1 } })
      .toJSON(),
  ).toEqual({ 'home-town': { zipCode: 1 } });
});

test('a bad option is a mistake, and changes nothing', () => {
  expect(configError(() => cast([], 1, { unknownkeys: 'reject' }))).toBe(
    'Dto: the call has no option "unknownkeys"; did you mean "unknownKeys"?',
  );
  expect(configError(() => cast([], 1, { keyType: 'snake' }))).toContain("one of 'default', 'camel', 'underscored'");
  expect(configError(() => cast([], 1, { groups: 'admin' }))).toContain('a list of names');
  expect(configError(() => configure({ locale: 'de', limits: { depth: 0 } }))).toContain('configure needs depth');
  expect(cast([Floating()], '1.5')).toBe(1.5);
});

describe('partial', () => {
  const Address = defineDto({ city: [Trimmed()] });
  class Patch extends BaseDto {
    @Trimmed() name;
    @Integer() size = 20;
    @Dto(Address) address;
    @Computed() get label() {
      return `${this.name} ${this.size}`;
    }
  }

  test('output holds only what was sent, so a stored row is not wiped', () => {
    const patch = Patch.fromArray({ name: 'new' }, { partial: true });
    expect([patch.toOutboundArray(), { ...patch }]).toStrictEqual([{ name: 'new' }, { name: 'new' }]);
    expect(patch.toEntity({ name: 'old', size: 5, label: 'old 5' })).toStrictEqual({
      name: 'new',
      size: 5,
      label: 'old 5',
    });
  });

  test('a nested DTO that is sent must be whole', () => {
    expect(summary(Patch.tryFromArray({ address: {} }, { partial: true }).issues)).toEqual(['address.city: required']);
  });

  test('fields and touched choose a subset of the output', () => {
    const whole = Patch.fromArray({ name: 'a', address: { city: 'b' } });
    expect(whole.toOutboundArray({ fields: ['address'] })).toEqual({ address: { city: 'b' } });
    expect(whole.toOutboundArray({ touched: true })).toEqual({ name: 'a', address: { city: 'b' }, label: 'a 20' });
    expect(configError(() => whole.toOutboundArray({ fields: ['nmae'] }))).toBe(
      'Patch: has no field "nmae"; did you mean "name"?',
    );
  });
});

test('Groups are read and written only when the call names one', () => {
  class User extends BaseDto {
    @Trimmed() name;
    @Groups('admin', 'owner') @Bool() isAdmin = false;
    @Groups('admin') @Integer() level;
  }
  const input = { name: 'a', isAdmin: true };
  expect(User.fromArray(input).isAdmin).toBe(false);
  expect(summary(User.tryFromArray(input, { groups: ['admin'] }).issues)).toEqual(['level: required']);
  expect(summary(User.tryFromArray(input, { unknownKeys: 'reject' }).issues)).toEqual(['isAdmin: unknown_key']);
  const owner = User.fromArray(input, { groups: ['owner'] });
  expect(owner.toJSON()).toEqual({ name: 'a' });
  expect(output([ArrayOf(User)], [owner], { groups: ['owner'] })).toEqual([input]);
});

test('Computed is exported through its outbound steps, last, and never filled', () => {
  class Total extends BaseDto {
    @Computed() @MapTo('sum') @Outbound() @Rounded(1) get total() {
      if (this.net < 0) throw new Error('negative');
      return this.net * 1.19;
    }
    @Floating() net;
  }
  expect(JSON.stringify(Total.fromArray({ net: 10, total: 0 }))).toBe('{"net":10,"sum":11.9}');
  expect(thrownBy(() => Total.fromArray({ net: -1 }).toJSON())).toMatchObject({
    direction: 'outbound',
    issues: [{ path: ['sum'], field: 'total' }],
  });
});
