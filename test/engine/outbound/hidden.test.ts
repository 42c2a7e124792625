import {
  ArrayOf,
  CastTo,
  Collection,
  Computed,
  defineDto,
  Dto,
  DtoUnion,
  Encrypted,
  FailTo,
  Field,
  FirstOf,
  FullDto,
  Groups,
  MapFrom,
  MapTo,
  Optional,
  Outbound,
  PerValue,
  Secret,
  Str,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { dtoWith, output, summary, thrownBy } from '../../support/cast.js';

class User extends FullDto {
  @Str() name;
  @MapTo(null) @Str() hash;
  @Groups('admin') @Optional() @Str() note;
  @Optional() @Field(Secret) token;
}
const entity = { name: 'Ada', hash: 'h', note: 'n', token: 't', password: 'p' };
const shown = { name: 'Ada', token: '***' };
const user = () => User.fromArray(entity, { groups: ['admin'] });
const holding = (steps, value) => Object.assign(new (dtoWith(steps))(), { value });
const reading = (key, ...steps) => defineDto({ seen: [Optional(), MapFrom(key), ...steps] });

describe('a MapFrom path', () => {
  test.each([
    ['an instance', user],
    ['an assigned entity', () => entity],
  ])('reads of %s only what it would output', (_, make) => {
    const parent = holding([Dto(User)], make());
    const seen = (name, options?) => reading(`value.${name}`).from(parent, options).seen;
    expect(['name', 'hash', 'note', 'password'].map((name) => seen(name))).toEqual([
      'Ada',
      undefined,
      undefined,
      undefined,
    ]);
    expect(seen('note', { groups: ['admin'] })).toBe('n');
    expect(seen('token').reveal()).toBe('t');
  });

  test('to a hidden field counts as not sent', () => {
    const View = defineDto({ hash: [MapFrom('users[0][hash]')] });
    expect(summary(View.tryFromArray({ users: [user()] }).issues)).toEqual(['users.0.hash: required']);
  });

  test('still reads a default, and a property that is no field', () => {
    class Page extends FullDto {
      @Str() size = 'A4';
      get label() {
        return `page ${this.size}`;
      }
    }
    const parent = holding([Dto(Page)], new Page());
    expect([reading('value.size').from(parent).seen, reading('value.label').from(parent).seen]).toEqual([
      'A4',
      'page A4',
    ]);
  });
});

describe('another DTO', () => {
  test('gets plain text in the place of a Secret as a Secret', () => {
    const source = Object.assign(user(), { token: 'plain' });
    expect(defineDto({ token: [] }).from(source).token.reveal()).toBe('plain');
  });

  test('gets all of an assigned entity where it declares the same class', () => {
    const steps = [ArrayOf(User)];
    expect(dtoWith(steps).from(holding(steps, [entity])).value[0].hash).toBe('h');
    const union = [DtoUnion('kind', { user: User })];
    expect(dtoWith(union).from(holding(union, { kind: 'user', ...entity })).value.hash).toBe('h');
  });

  test('gets what a getter gives as its outbound Dto would output it', () => {
    class Post extends FullDto {
      @Computed() @Outbound() @Dto(User) get author() {
        return entity;
      }
    }
    expect(reading('author').from(new Post()).toJSON()).toEqual({ seen: shown });
  });

  test('gets a collection of instances as it is', () => {
    const source = dtoWith([ArrayOf(User), Collection((items) => new Set(items))]).fromArray({ value: [entity] });
    expect(dtoWith([]).from(source).value).toEqual(source.value);
  });

  test('that is given to fromArray or a merge shows a hidden field only to one that hides it too', () => {
    const Open = defineDto({ name: [], hash: [Optional()], note: [Optional()] }, { base: FullDto });
    expect(Open.fromArray(user()).toArray()).toStrictEqual({ name: 'Ada' });
    expect(new Open().fromArray(user()).toArray()).toStrictEqual({ name: 'Ada' });
    expect(Open.fromArray({ ...user() }).hash).toBe('h');
    expect(defineDto({ hash: [MapTo(null)] }).fromArray(user()).hash).toBe('h');
    expect(User.fromArray(user()).hash).toBe('h');
  });
});

describe('one item in the place of a collection', () => {
  test.each([
    ['ArrayOf', [ArrayOf(User)]],
    ['ArrayOf with a fallback', [ArrayOf(User), FailTo([])]],
    ['ArrayOf that keeps bad items', [ArrayOf(User, { onError: 'keep' })]],
    ['a Collection', [ArrayOf(User), Collection((items) => new Set(items))]],
    ['PerValue', [PerValue(), Dto(User)]],
  ])('is cut down under %s', (_, steps) => {
    class Entity {}
    for (const one of [entity, Object.assign(new Entity(), entity), user()])
      expect(holding(steps, one).toJSON().value).toStrictEqual(shown);
  });

  test('is told from a dictionary whose keys are the names of fields', () => {
    const sent = { name: entity, hash: entity };
    expect(holding([PerValue(), Dto(User)], { ...sent, token: entity }).toJSON().value).toEqual({
      name: shown,
      hash: shown,
      token: shown,
    });
    expect(output([PerValue(), Dto(User)], sent)).toStrictEqual({ name: shown, hash: shown });
    expect(output([PerValue([Dto(User)], { onError: 'keep' })], { ...sent, bad: 1 })).toStrictEqual({
      name: shown,
      hash: shown,
      bad: 1,
    });
    expect(output([PerValue([Dto(User), CastTo(({ name }) => name)])], { name: entity, b: entity })).toEqual({
      name: 'Ada',
      b: 'Ada',
    });
  });

  test("is told from a collection's own object", () => {
    const steps = [ArrayOf(User), Collection((items) => ({ items, name: 'page' }))];
    expect(output(steps, [entity])).toStrictEqual({ items: [shown], name: 'page' });
    expect(output(steps, [])).toStrictEqual({ items: [], name: 'page' });
  });
});

test('records are cut down inside any nesting of collections that was assigned for one DTO', () => {
  expect(holding([Dto(User)], [[entity], new Map([['a', entity]])]).toJSON().value).toEqual([[shown], { a: shown }]);
  const circle = [];
  circle.push(circle);
  expect(thrownBy(() => holding([Dto(User)], circle).toJSON()).issues[0].code).toBe('too_deep');
});

const cipher = { encrypt: (plain) => `<${plain}>`, decrypt: (text) => text.slice(1, -1) };

test('where a field may hold something else, an object loses only what the class hides', () => {
  expect(holding([FirstOf([Dto(User), Str()])], entity).toJSON().value).toStrictEqual({ ...shown, password: 'p' });
  expect(output([Dto(User), CastTo((one) => ({ ...one, seen: true }))], entity)).toEqual({ ...shown, seen: true });
  const [One, Other] = [1, 2].map(() => defineDto({ iban: [Encrypted(cipher)] }));
  expect(holding([FirstOf([Dto(One), Dto(Other)])], { iban: 'x' }).toJSON().value).toEqual({ iban: '<x>' });
});

test('a DTO of another class that was assigned keeps its own field encrypted', () => {
  const account = defineDto({ iban: [Encrypted(cipher)] }).fromArray({ iban: '<x>' });
  const dto = holding([Dto(defineDto({ iban: [] }))], account);
  expect([dto.toJSON().value, dto.toEntity({}).value]).toEqual([{ iban: '<x>' }, { iban: '<x>' }]);
});
