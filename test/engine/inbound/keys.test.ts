import { BaseDto, defineDto, Dto, MapFrom, MapTo, Optional, Trimmed } from 'castchain';
import { expect, test } from 'vitest';
import { configError, output, summary } from '../../support/cast.js';

class Person extends BaseDto {
  @Trimmed() firstName;
  @Optional() @MapFrom('E-Mail', 'contact.mail') @MapTo('mail') @Trimmed() email;
}

test('MapFrom and MapTo are independent', () => {
  class Mapped extends BaseDto {
    @MapFrom('src') dst;
    @MapTo(null) hidden;
  }
  expect(Mapped.fromArray({ src: 1, dst: 2, hidden: 3 }).toOutboundArray()).toStrictEqual({ dst: 1 });
});

test('the first present key wins, and a dotted one is literal before it is a path', () => {
  const emailOf = (input) => Person.fromArray({ firstName: 'a', ...input }).email;
  expect(emailOf({ 'E-Mail': 'first', 'contact.mail': 'second' })).toBe('first');
  expect(emailOf({ 'contact.mail': 'literal', contact: { mail: 'path' } })).toBe('literal');
  expect(emailOf({ contact: { mail: 'path' } })).toBe('path');
  expect(emailOf({ contact: null })).toBe(undefined);
});

test('paths are as the sender wrote them', () => {
  const { issues: found } = Person.tryFromArray({ first_name: [], contact: { mail: [] } }, { keyType: 'underscored' });
  expect(found.map(({ path, field }) => [path, field])).toEqual([
    [['first_name'], 'firstName'],
    [['contact', 'mail'], 'email'],
  ]);
});

test.each([
  ['underscored', 'first_name'],
  ['dashed', 'first-name'],
  ['camel', 'firstName'],
  ['default', 'firstName'],
])('keyType %s, in and out and nested', (keyType, key) => {
  expect(output([Dto(Person)], { [key]: 'a', 'E-Mail': 'm' }, { keyType })).toEqual({ [key]: 'a', mail: 'm' });
});

test('key types keep a leading underscore, and refuse to merge two fields', () => {
  expect(
    defineDto({ _id: [], line_2: [] })
      .fromArray({ _id: 1, line2: 2 }, { keyType: 'camel' })
      .toOutboundArray({ keyType: 'dashed' }),
  ).toEqual({ _id: 1, 'line-2': 2 });
  const twins = defineDto({ aB: [], a_b: [] }).fromArray({ aB: 1, a_b: 2 });
  expect(configError(() => twins.toOutboundArray({ keyType: 'underscored' }))).toContain(
    'aB has the output key "a_b" too',
  );
});

test('loose keys ignore case, spaces, punctuation and a byte-order mark', () => {
  const options = { keyType: 'loose', unknownKeys: 'reject' };
  expect({ ...Person.fromArray({ '\uFEFF First Name ': 'a', EMAIL: 'm' }, options) }).toEqual({
    firstName: 'a',
    email: 'm',
  });
  expect(summary(Person.tryFromArray({ 'First name': [] }, options).issues)).toEqual(['First name: invalid_type']);
  expect(summary(Person.tryFromArray({ first_name: 'a', FirstName: 'b' }, options).issues)).toEqual([
    'FirstName: duplicate_key',
  ]);
});

test('unknown keys are dropped, or rejected with the nearest field', () => {
  const input = { firstName: 'a', fristName: 'b', zzz: 1, contact: {}, gone: undefined };
  expect(Person.fromArray(input)).not.toHaveProperty('zzz');
  expect(Person.tryFromArray(input, { unknownKeys: 'reject' }).issues).toStrictEqual([
    {
      path: ['fristName'],
      code: 'unknown_key',
      message: 'is not a known key; did you mean "firstName"?',
      dto: 'Person',
    },
    { path: ['zzz'], code: 'unknown_key', message: 'is not a known key', dto: 'Person' },
  ]);
});

test("'loose' applies to every key of a path", () => {
  const Place = defineDto({ zip: [Optional(), MapFrom('address.zipCode')] }, { keyType: 'loose' });
  expect(Place.fromArray({ Address: { 'Zip code': '1' } }, { unknownKeys: 'reject' }).zip).toBe('1');
  expect(summary(Place.tryFromArray({ address: { zip_code: '1', ZIPCODE: '2' } }).issues)).toEqual([
    'address.ZIPCODE: duplicate_key',
  ]);
});

test('a key with brackets is that literal key, else a path', () => {
  const Query = defineDto({ name: [Optional(), MapFrom('filter[name]')], tags: [Optional(), MapFrom('tags[]')] });
  const sent = new URLSearchParams('filter[name]=a&tags[]=b');
  expect({ ...Query.from(sent, { unknownKeys: 'reject' }) }).toEqual({ name: 'a', tags: ['b'] });
  expect(Query.fromArray({ filter: { name: 'a' } }).name).toBe('a');
  expect(Query.fromArray({ 'filter[name]': 'a', filter: { name: 'b' } }).name).toBe('a');
});

test.each(['weight[kg]', 'weight.kg'])('a scalar where the path %s starts is an unknown key', (key) => {
  const Parcel = defineDto({ kilos: [Optional(), MapFrom(key)] }, { unknownKeys: 'reject' });
  expect(summary(Parcel.tryFromArray({ weight: '5' }).issues)).toEqual(['weight: unknown_key']);
  expect(Parcel.tryFromArray({ weight: null }).ok).toBe(true);
});
