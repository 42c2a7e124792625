import {
  ArrayFromCsv,
  ArrayOf,
  BaseDto,
  CastTo,
  Computed,
  defineDto,
  Dto,
  Field,
  FullDto,
  Groups,
  Integer,
  MapFrom,
  Mapper,
  MapTo,
  Optional,
  Outbound,
  PerValue,
  Secret,
  Str,
  Trimmed,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { summary, thrownBy } from '../support/cast.js';

const Item = defineDto({ sku: [Trimmed()], tags: [Optional(), ArrayOf(String)] });
class Order extends FullDto {
  @Integer() id;
  @Optional() @ArrayOf('int') ids;
  @Optional() @ArrayFromCsv() csv;
  @Optional() @ArrayOf(Item) items;
  @Optional() @PerValue() @Integer() byYear;
  @Optional() @Field('any') file;
}
const query = (text) => Order.from(new URLSearchParams(`id=1&${text}`)).toArray();

test.each([
  ['a record', { id: '1' }],
  ['JSON text', '\uFEFF{"id":"1"}'],
  ['a Map', new Map([['id', '1']])],
  [
    'a form that can only be iterated',
    { [Symbol.toStringTag]: 'FormData', [Symbol.iterator]: () => [['id', '1']].values() },
  ],
  ['toArray', { toArray: () => ({ id: 1 }) }],
  [
    'toJSON',
    new (class Model {
      toJSON() {
        return { id: 1 };
      }
    })(),
  ],
  [
    'an entity',
    new (class Entity {
      id = 1;
    })(),
  ],
])('reads %s', (_, source) => {
  expect(Order.from(source).toArray()).toEqual({ id: 1 });
});

test.each([
  [[], 'a list'],
  [5, 'a number'],
  [null, 'null'],
  ['[1]', 'JSON text that holds a list'],
  [new Set(), 'an instance of Set'],
  [new Date(0), 'an instance of Date whose toJSON gives text'],
  [Promise.resolve({}), 'an instance of Promise'],
  [Buffer.from('{}'), 'an instance of Buffer'],
])('names the bad source %#', (source, kind) => {
  expect(thrownBy(() => Order.from(source)).issues).toMatchObject([
    { code: 'invalid_source', message: expect.stringMatching(`got ${kind}$`) },
  ]);
});

test.each([
  ['ids=1&ids=2', { ids: [1, 2] }],
  ['ids[]=1&ids[]=2', { ids: [1, 2] }],
  ['ids=1', { ids: [1] }],
  ['ids[1]=2&ids[0]=1', { ids: [1, 2] }],
  ['ids[7]=2&ids[3]=1', { ids: [1, 2] }],
  ['csv=a,b', { csv: ['a', 'b'] }],
  ['items[0][sku]=a&items[0][tags]=t&items[1][sku]=b', { items: [{ sku: 'a', tags: ['t'] }, { sku: 'b' }] }],
  ['byYear[2024]=5', { byYear: { 2024: 5 } }],
  ['ids[=1&[]=2', {}],
])('reads the query %s', (text, expected) => {
  expect(query(text)).toEqual({ id: 1, ...expected });
});

test.each([
  ['id=2', 'id: invalid_type'],
  ['ids=1&ids[]=2', 'ids: duplicate_key'],
  ['ids[999999999999]=1', 'ids: too_many_items'],
])('refuses the query %s', (text, expected) => {
  expect(summary(thrownBy(() => query(text)).issues)).toEqual([expected]);
});

test('reads FormData, and passes a file', () => {
  const form = new FormData();
  form.append('ID', '1');
  form.append('ids', '2');
  form.append('file', new Blob(['a']), 'a.txt');
  expect(Order.from(form, { keyType: 'loose' })).toMatchObject({ id: 1, ids: [2], file: { name: 'a.txt' } });
});

test('a record is no form, so its single value is no list', () => {
  expect(summary(thrownBy(() => Order.from({ id: 1, ids: '1' })).issues)).toEqual(['ids: invalid_type']);
  expect(Order.schema({ form: true })['~standard'].validate({ id: '1', ids: '1' }).value.ids).toEqual([1]);
});

describe('another DTO', () => {
  class Source extends BaseDto {
    @MapTo('total') @CastTo((euros) => euros * 100) @Outbound() @Str() totalCents;
    @Integer() size = 20;
    @MapTo(null) @Str() hash;
    @Groups('admin') @Integer() level = 1;
    @Field(Secret) token;
    @ArrayOf(Item) items;
    @Computed() get double() {
      return this.totalCents * 2;
    }
  }
  const source = Source.fromArray(
    { totalCents: 1, hash: 'h', level: 2, token: 't', items: [{ sku: 'a' }] },
    { groups: ['admin'] },
  );

  test('of the same class is copied, not recast', () => {
    expect(Source.from(source)).toStrictEqual(source);
    expect(Source.from(source).items).not.toBe(source.items);
    class Special extends Source {}
    expect(Source.from(Special.fromArray({ totalCents: 1, hash: 'h', token: 't', items: [] })).totalCents).toBe(100);
  });

  test('of another class gives its touched and computed fields by name, and nothing hidden', () => {
    const names = ['totalCents', 'size', 'hash', 'level', 'token', 'double'];
    const Target = defineDto(
      {
        ...Object.fromEntries(names.map((name) => [name, [Optional()]])),
        items: [ArrayOf(defineDto({ code: [MapFrom('sku')] }))],
      },
      { keyType: 'underscored' },
    );
    const target = Target.from(source);
    expect(target.toJSON()).toStrictEqual({ total_cents: 100, token: '***', double: 200, items: [{ code: 'a' }] });
    expect(target.token.reveal()).toBe('t');
  });
});

test('Mapper is the fluent form', () => {
  const Person = defineDto({ firstName: [], age: [Optional()] });
  const mapper = Mapper.map({ first_name: 'a', age: 1, other: 2 }).withKeyType('underscored');
  expect(mapper.ignoreMissing(false).only(['first_name']).to(Person).toJSON()).toEqual({ firstName: 'a' });
  expect(summary(thrownBy(() => mapper.ignoreMissing(false).to(Person)).issues)).toEqual(['other: unknown_key']);
  expect(Mapper.map(mapper.to(Person)).only(['age']).to(Person).toJSON()).toEqual({ age: 1 });
});

test("another DTO's fields are found by name and by the key type", () => {
  const Target = defineDto({ firstName: [Optional()], lastName: [Optional()] });
  const source = defineDto({ firstName: [], last_name: [] }).fromArray({ firstName: 'a', last_name: 'b' });
  expect({ ...Target.from(source, { keyType: 'underscored' }) }).toEqual({ firstName: 'a', lastName: 'b' });
});

test("a record inside another DTO is read by the nested class's key type", () => {
  const Nested = defineDto({ firstName: [Optional()] }, { keyType: 'underscored' });
  const source = defineDto({ user: [] }).fromArray({ user: { first_name: 'a' } });
  expect(defineDto({ user: [Dto(Nested)] }).from(source).user.firstName).toBe('a');
});

test("only takes a form's keys with or without their brackets", () => {
  const Query = defineDto({ tags: [Optional()], filter: [Optional()], other: [Optional()] });
  const form = Mapper.map(new URLSearchParams('tags[]=a&filter[x]=1&filter[y]=2&other=3'));
  expect({ ...form.only(['tags[]', 'filter[x]']).to(Query) }).toEqual({ tags: ['a'], filter: { x: '1' } });
  expect({ ...form.only(['filter']).to(Query) }).toEqual({ filter: { x: '1', y: '2' } });
});

test("under 'loose', another DTO's field of the very name wins", () => {
  const source = defineDto({ _id: [], id: [] }).fromArray({ _id: 'a', id: 'b' });
  expect(defineDto({ id: [] }, { keyType: 'loose' }).from(source).id).toBe('b');
});
