import {
  ArrayOf,
  Bool,
  Computed,
  defineDto,
  Dto,
  DtoUnion,
  FullDto,
  Groups,
  ImmutableDto,
  JsonEncode,
  Lazy,
  MapTo,
  Nullable,
  Optional,
  Outbound,
  PartialType,
  Required,
  Str,
  Uppercase,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { configError, dtoWith, summary, thrownBy } from '../../support/cast.js';

class Point extends FullDto {
  @Str() lat;
  @Str() lon;
}
class Address extends ImmutableDto {
  @Str() street;
  @MapTo('town') @Str() @Outbound() @Uppercase() city;
  @Str() country = 'NO';
  @Optional() @Dto(Point) point;
}
class Card extends FullDto {
  @Str() number;
  @Str() cvc;
}
class Bank extends FullDto {
  @Str() iban;
  @Str() bic;
}
class Customer extends FullDto {
  @Str() name;
  @Nullable() @Dto(Address) home;
  @ArrayOf(Address) earlier;
  @DtoUnion('type', { card: Card, bank: Bank }) payment;
}

const patchOf = (input, Class = Customer) => Class.fromArray(input, { deepPartial: true });
const stored = () => ({
  name: 'Ada',
  home: { id: 7, street: 'Storgata', city: 'OSLO', country: 'SE', point: { lat: '1', lon: '2' } },
  payment: { type: 'card', number: '1', cvc: '2' },
});

describe('a patch', () => {
  test('is merged into a copy at every level, also after clone and serialize', () => {
    const patch = patchOf({ home: { city: 'Bergen', point: { lon: '3' } }, payment: { type: 'card', cvc: '4' } });
    for (const one of [patch, patch.clone(), Customer.fromUnserialized(patch.serialize())]) {
      const entity = stored();
      const { home } = entity;
      expect(one.toEntity(entity)).toStrictEqual({
        name: 'Ada',
        home: { id: 7, street: 'Storgata', city: 'BERGEN', country: 'SE', point: { lat: '1', lon: '3' } },
        payment: { type: 'card', number: '1', cvc: '4' },
      });
      expect(home).toStrictEqual(stored().home);
    }
  });

  test('that has every field still keeps what the class does not know', () => {
    const patch = patchOf({ value: { lat: '3', lon: '4' } }, dtoWith([Dto(Point)], { base: FullDto }));
    for (const one of [patch, patch.constructor.fromUnserialized(patch.serialize())])
      expect(one.toEntity({ value: { id: 1, lat: '0' } }).value).toEqual({ id: 1, lat: '3', lon: '4' });
  });

  test('replaces with null, and replaces a list', () => {
    const patch = patchOf({ home: null, earlier: [{ street: 'a', city: 'b' }] });
    expect(patch.toEntity({ ...stored(), earlier: [stored().home] })).toMatchObject({ home: null });
    expect(patch.toEntity({ earlier: [stored().home] }).earlier).toEqual([{ street: 'a', city: 'B', country: 'NO' }]);
  });

  test('is merged from a Lazy field, from a class with the option, and only where fields names it', () => {
    const Patch = dtoWith([Lazy(), Dto(Point)], { deepPartial: true });
    expect(Patch.fromArray({ value: { lat: '3' } }).toEntity({ value: { lon: '2' } }).value).toEqual({
      lat: '3',
      lon: '2',
    });
    expect(patchOf({ name: 'Bo', home: {} }).toEntity({}, { fields: ['name'] })).toEqual({ name: 'Bo' });
  });

  test('is no other partial DTO, unless the call says so', () => {
    const dto = dtoWith([Dto(PartialType(Point))]).fromArray({ value: { lat: '3' } });
    expect(dto.toEntity({ value: { lon: '2' } }).value).toEqual({ lat: '3' });
    expect(dto.toEntity({ value: { lon: '2' } }, { deepPartial: true }).value).toEqual({ lat: '3', lon: '2' });
  });
});

describe('with nothing to merge into', () => {
  test.each([
    ['no value', { home: { city: 'b' } }, { home: undefined }, ['home.street: required']],
    [
      'null',
      { home: { point: { lat: '1' } } },
      { home: null },
      ['home.street: required', 'home.city: required', 'home.point.lon: required'],
    ],
    ['none further in', { home: { point: { lat: '1' } } }, { home: {} }, ['home.point.lon: required']],
    ['another member', { payment: { type: 'bank', iban: 'x' } }, {}, ['payment.bic: required']],
    ['a value with no tag', { payment: { type: 'card', cvc: '1' } }, { payment: {} }, ['payment.number: required']],
  ])("a patch that is not whole is the sender's fault, and nothing is written: %s", (_, input, changes, expected) => {
    const entity = { ...stored(), ...changes };
    const error = thrownBy(() => patchOf({ name: 'Bo', ...input }).toEntity(entity));
    expect([summary(error.issues), error.direction]).toEqual([expected, 'inbound']);
    expect(entity).toStrictEqual({ ...stored(), ...changes });
  });

  test('a whole one gets its defaults and getters, and nothing of the other member stays', () => {
    const patch = patchOf({ home: { street: 'a', city: 'b' }, payment: { type: 'bank', iban: 'x', bic: 'y' } });
    expect(patch.toEntity({ payment: stored().payment })).toStrictEqual({
      home: { street: 'a', city: 'B', country: 'NO' },
      payment: { type: 'bank', iban: 'x', bic: 'y' },
    });
    expect(patch.home.country).toBeUndefined();
    class Labelled extends Address {
      @Computed() get label() {
        return `${this.street}, ${this.country}`;
      }
    }
    expect(patchOf({ value: { street: 'a', city: 'b' } }, dtoWith([Dto(Labelled)])).toEntity({}).value.label).toBe(
      'a, NO',
    );
  });

  test("its conditions hold, and a partial class's fields stay optional", () => {
    const Party = defineDto({
      isCompany: [Bool()],
      vat: [Required({ when: (dto) => dto.isCompany, message: 'needed' })],
    });
    const write = (Class, value) => patchOf({ value }, dtoWith([Dto(Class)])).toEntity({}).value;
    expect(thrownBy(() => write(Party, { isCompany: true })).issues).toMatchObject([
      { path: ['value', 'vat'], message: 'needed' },
    ]);
    expect(write(Party, { isCompany: false })).toEqual({ isCompany: false });
    expect(write(PartialType(Address), { street: 'a' })).toEqual({ street: 'a' });
  });

  test('a required field of a group counts only if the group was loaded', () => {
    const Staff = defineDto({ name: [], pay: [Groups('hr')] }, { base: FullDto });
    const Holder = dtoWith([Dto(Staff)], { base: FullDto, deepPartial: true });
    const loaded = (groups) => Holder.fromArray({ value: { name: 'Ada' } }, { groups });
    for (const copyOf of [(dto) => dto, (dto) => Holder.fromUnserialized(dto.serialize())]) {
      expect(copyOf(loaded([])).toEntity({})).toEqual({ value: { name: 'Ada' } });
      expect(summary(thrownBy(() => copyOf(loaded(['hr'])).toEntity({})).issues)).toEqual(['value.pay: required']);
    }
  });

  test('so it is where outbound steps turn it into something else', () => {
    const Holder = dtoWith([Dto(Point), Outbound(), JsonEncode()]);
    const write = (value) => patchOf({ value }, Holder).toEntity({ value: '{"lat":"1","lon":"2"}' }).value;
    expect(summary(thrownBy(() => write({ lat: '3' })).issues)).toEqual(['value.lon: required']);
    expect(write({ lat: '3', lon: '4' })).toBe('{"lat":"3","lon":"4"}');
  });
});

describe("the entity's nested object", () => {
  const merged = (value, options?) =>
    patchOf({ value: { lat: '3' } }, dtoWith([Dto(Point)])).toEntity({ value }, options).value;

  test('keeps its class, and is written through its setters', () => {
    class Embedded {
      columns = { lat: '1', lon: '2' };
      setLat(lat) {
        this.columns.lat = lat;
      }
    }
    const current = new Embedded();
    expect(merged(current)).toStrictEqual(Object.assign(new Embedded(), { columns: { lat: '3', lon: '2' } }));
    expect(merged(current, { setters: false })).toMatchObject({ lat: '3', columns: { lat: '1' } });
    expect(current.columns.lat).toBe('1');
  });

  test('may be frozen, a DTO, or a document with toObject', () => {
    class Document {
      toObject() {
        return { lat: '1', lon: '2' };
      }
    }
    const point = { lat: '1', lon: '2' };
    for (const current of [
      Object.freeze(point),
      Point.fromArray(point),
      Object.freeze(Point.fromArray(point)),
      new Document(),
    ])
      expect({ ...merged(current) }).toEqual({ lat: '3', lon: '2' });
  });

  test('needs a clone method if it has private members', () => {
    class Sealed {
      #lon = '2';
      get lon() {
        return this.#lon;
      }
    }
    expect(configError(() => merged(new Sealed()))).toContain('Give it a clone()');
    expect(merged(Object.assign(new Sealed(), { clone: () => new Sealed() }))).toMatchObject({ lat: '3', lon: '2' });
  });

  test('is read through a getter method where there is no property', () => {
    let kept = { lon: '2' };
    const entity = { getValue: () => kept, setValue: (value) => (kept = value) };
    patchOf({ value: { lat: '3' } }, dtoWith([Dto(Point)])).toEntity(entity);
    expect(kept).toEqual({ lat: '3', lon: '2' });
  });
});
