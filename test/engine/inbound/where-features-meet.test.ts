import {
  ApplyNextIf,
  Assert,
  Await,
  Bool,
  defineDto,
  DependsOn,
  Dto,
  DtoUnion,
  FirstOf,
  FullDto,
  Integer,
  MapFrom,
  mergeAsync,
  Optional,
  PerItem,
  PerValue,
  Required,
  SkipNextIf,
  Str,
  Trimmed,
  tryFromArrayAsync,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, dtoWith, issue, summary, thrownBy } from '../../support/cast.js';

const full = (fields) => defineDto(fields, { base: FullDto });
const deep = { deepPartial: true };

test('under deepPartial an alternative of FirstOf is whole, so that the right one is taken', () => {
  const [Card, Bank] = [full({ no: [Str()], exp: [Str()] }), full({ iban: [Str()], bic: [Str()] })];
  const User = full({ pay: [FirstOf([Dto(Card), Dto(Bank)])] });
  const bank = { iban: 'new', bic: 'new' };
  expect(User.fromArray({ pay: bank }, deep).toEntity({ pay: { no: '1', exp: '2' } })).toEqual({ pay: bank });
  expect(
    User.fromArray({ pay: { no: '1', exp: '2' } })
      .fromArray({ pay: bank }, deep)
      .toJSON(),
  ).toEqual({ pay: bank });
  expect(summary(User.tryFromArray({ pay: { no: '1' } }, deep).issues)).toEqual(['pay: no_match']);
});

describe('a patch that is a DTO', () => {
  const address = () => full({ city: [MapFrom('town'), Str()], zip: [Str()] });
  const Address = address();
  const Person = full({ home: [Optional(), Dto(Address)] });
  const stored = () => Person.fromArray({ home: { town: 'Old', zip: '1' } });

  test.each([
    ['the same class', Person],
    ['another class', full({ home: [Dto(address())] })],
  ])('of %s keeps the siblings in a merge', async (_, Class) => {
    const patch = Class.fromArray({ home: { town: 'New' } }, deep);
    const merged = { home: { city: 'New', zip: '1' } };
    expect(stored().fromArray(patch, deep).toJSON()).toEqual(merged);
    expect((await mergeAsync(stored(), patch, deep)).toJSON()).toEqual(merged);
  });

  test('must be whole where there is nothing to merge into, or the merge is not deep', () => {
    const patch = Person.fromArray({ home: { town: 'New' } }, deep);
    expect(summary(thrownBy(() => Person.fromArray({}).fromArray(patch, deep)).issues)).toEqual(['home.zip: required']);
    expect(summary(thrownBy(() => stored().fromArray(patch)).issues)).toEqual(['home.zip: required']);
  });

  test('is merged into the union member with its tag', () => {
    const Place = full({ at: [DtoUnion('kind', { address: Address })] });
    const place = Place.fromArray({ at: { kind: 'address', town: 'Old', zip: '1' } });
    place.fromArray(Place.fromArray({ at: { kind: 'address', town: 'New' } }, deep), deep);
    expect(place.toJSON()).toEqual({ at: { kind: 'address', city: 'New', zip: '1' } });
  });
});

describe('rules across fields beside a look-up', () => {
  const country = [Str(), Await(async (code) => ({ rules: { needsVat: code === 'DE' } }))];

  test.each([
    [[DependsOn('country'), Required({ when: (dto) => dto.country.rules.needsVat })]],
    [[Required({ when: (dto) => dto.country.rules?.needsVat })]],
  ])('a condition sees what was found (%#)', async (rules) => {
    const Class = defineDto({ country, vat: [...rules, Str()] });
    expect(summary((await tryFromArrayAsync(Class, { country: 'DE' })).issues)).toEqual(['vat: required']);
    expect((await tryFromArrayAsync(Class, { country: 'NO' })).ok).toBe(true);
  });

  test('a comparison with an id that is to be replaced is a mistake, but two ids may be compared', async () => {
    const find = Await(async (id) => id * 10);
    const Order = defineDto({ stock: [Integer(), find], qty: [Integer(), Assert.Compare('<=', 'stock')] });
    await expect(tryFromArrayAsync(Order, {})).rejects.toThrow('would see stock before it is looked up');
    const Transfer = defineDto({ from: [Integer(), find], to: [Integer(), Assert.Compare('!=', 'from'), find] });
    expect(summary((await tryFromArrayAsync(Transfer, { from: 1, to: 1 })).issues)).toEqual(['to: comparison_failed']);
  });
});

describe('blank items', () => {
  const fromForm = (steps, query) => dtoWith(steps).from(new URLSearchParams(query)).value;

  test('that are dropped do not count for a check before them', () => {
    const steps = [Assert.Length({ min: 2 }), PerItem([Integer()])];
    expect(summary(thrownBy(() => fromForm(steps, 'value=&value=4')).issues)).toEqual(['value: invalid_length']);
    expect(fromForm(steps, 'value=&value=4&value=5')).toEqual([4, 5]);
    expect(issue([Assert.NotEmpty(), PerItem([Str()])], [''], { blank: 'absent' }).code).toBe('empty');
  });

  test('of a form keep their places where onError says what becomes of them', () => {
    expect(fromForm([PerItem([Integer()], { onError: 'null' })], 'value=&value=x&value=7')).toEqual([null, null, 7]);
    expect(fromForm([PerItem([Integer()], { onError: 'keep' })], 'value=&value=7')).toEqual(['', 7]);
    expect(fromForm([PerValue([Integer()], { onError: 'null' })], 'value[a]=')).toEqual({ a: null });
  });
});

test('strict binds the step after a condition for just the values that passed it by', () => {
  const strict = { strict: true };
  const steps = [ApplyNextIf((value) => String(value).startsWith(' '), [Trimmed()]), Integer()];
  expect([cast(steps, ' 1', strict), cast(steps, 1, strict), issue(steps, '1', strict).code]).toEqual([
    1,
    1,
    'invalid_type',
  ]);
  expect(issue([SkipNextIf(() => true, [Trimmed()]), Bool()], 'yes', strict).code).toBe('invalid_type');
});
