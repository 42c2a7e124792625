import {
  ArrayOf,
  configure,
  defineDto,
  Dto,
  DtoUnion,
  Field,
  Integer,
  JsonDecode,
  MapFrom,
  Mapper,
  Optional,
  PerItem,
  PerValue,
  Str,
} from 'castchain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dtoWith, thrownBy } from '../../support/cast.js';
import { Address, Geo, submit, Task } from './support.js';

describe('dotted names', () => {
  const Form = defineDto({
    name: [Optional(), Str()],
    address: [Optional(), Dto(Address)],
    tasks: [Optional(), ArrayOf(Task)],
    hosts: [Optional(), PerValue([Integer()])],
    meta: [Optional(), Field(Object)],
    coded: [Optional(), JsonDecode(), Dto(Geo)],
    shape: [Optional(), DtoUnion('kind', { geo: Geo })],
    anything: [Optional()],
  });

  test.each([
    ['address.city=Oslo', { address: { city: 'Oslo' } }],
    ['address.city=Oslo&address[zip]=1&address.geo.lat=2', { address: { city: 'Oslo', zip: 1, geo: { lat: 2 } } }],
    ['address.city=Oslo&address.geo[lat]=2', { address: { city: 'Oslo', geo: { lat: 2 } } }],
    ['tasks[1].title=b&tasks[0].title=a&tasks[0].done=on', { tasks: [{ title: 'a', done: true }, { title: 'b' }] }],
    ['tasks.0.title=a&tasks.5.title=b', { tasks: [{ title: 'a' }, { title: 'b' }] }],
    ['tasks[].title=a&tasks[].title=b', { tasks: [{ title: 'a' }, { title: 'b' }] }],
    ['hosts.local=1&hosts[example.com]=2', { hosts: { local: 1, 'example.com': 2 } }],
    ['meta.a.b=1', { meta: { a: { b: '1' } } }],
    ['coded.lat=1', { coded: { lat: 1 } }],
    ['shape.kind=geo&shape.lat=1', { shape: { kind: 'geo', lat: 1 } }],
    ['name.first=Ada&anything.x=1&address.=1&address..city=1&.address=1', {}],
    ['address.city=Oslo&address=', {}],
    ['address=&address.city=Oslo', {}],
    ['address.zip=x', ['address.city: required', 'address.zip: invalid_number']],
    ['address.geo=1&address.geo.lat=1', ['address.geo: duplicate_key']],
    [`meta${'.a'.repeat(200)}=1`, ['meta: too_deep']],
  ])('%s', (form, expected) => {
    expect(submit(Form, form)).toEqual(expected);
  });

  test('one that does not nest is an unknown key, as it was written', () => {
    const { issues } = thrownBy(() =>
      Form.from(new URLSearchParams('name.first=Ada&address.city=Oslo'), { unknownKeys: 'reject' }),
    );
    expect(issues).toMatchObject([{ path: ['name.first'], code: 'unknown_key' }]);
  });

  test('a field that reads the literal key keeps it', () => {
    const Both = defineDto({ label: [MapFrom('address.label')], address: [Field(Object)] });
    expect(submit(Both, 'address.label=Home&address.city=Oslo')).toEqual({ label: 'Home', address: { city: 'Oslo' } });
  });

  test('the first segment is spelled as the field is read', () => {
    const Home = defineDto({ homeAddress: [Dto(Address)] });
    const expected = { homeAddress: { city: 'Oslo' } };
    expect(submit(Home, 'home_address.city=Oslo', { keyType: 'underscored' })).toEqual(expected);
    expect(submit(Home, 'Home Address.CITY=Oslo', { keyType: 'loose' })).toEqual(expected);
    const Mapped = defineDto({ homeAddress: [MapFrom('user.home'), Dto(Address)] });
    expect(submit(Mapped, 'user.home.city=Oslo')).toEqual(expected);
  });

  test('they join what a framework has nested, which stays as it was', () => {
    const gathered = { meta: { tags: ['a'] }, 'meta.tags': 'b', 'meta.more': 'c' };
    expect(submit(Form, gathered)).toEqual({ meta: { tags: ['a', 'b'], more: 'c' } });
    expect(gathered.meta).toEqual({ tags: ['a'] });
  });

  test('they reach no prototype', () => {
    const { meta } = Form.from(new URLSearchParams('meta.__proto__.x=1&meta.constructor.prototype.x=1'));
    expect([meta, {}.x]).toEqual([{ constructor: { prototype: { x: '1' } } }, undefined]);
  });

  test('`only` keeps them by their first segment', () => {
    const form = Mapper.map(new URLSearchParams('address.city=Oslo&meta.a=1'));
    expect(form.only(['address']).to(Form).toJSON()).toEqual({ address: { city: 'Oslo' } });
  });

  test('a record that is no form does not nest', () => {
    expect(Form.from({ 'address.city': 'Oslo' }).toJSON()).toEqual({});
  });
});

describe('keys after []', () => {
  const Rows = defineDto({ rows: [Optional()], tasks: [Optional(), ArrayOf(Task)] });

  test.each([
    ['rows[][a]=x&rows[][a]=y', { rows: [{ a: 'x' }, { a: 'y' }] }],
    [{ 'rows[][a]': ['x', 'y'] }, { rows: [{ a: 'x' }, { a: 'y' }] }],
    ['rows[0][][a]=x&rows[1][][b]=y', { rows: [[{ a: 'x' }], [{ b: 'y' }]] }],
    ['unread[][a]=x&unread[][n]=1', {}],
    ['rows[][a]=x&rows[][n]=1&rows[][a]=y', ['rows: duplicate_key']],
    ['rows[x][][a][b]=x&rows[x][][a][c]=y', ['rows.x: duplicate_key']],
    ['tasks[].title=a&tasks[].done=1', ['tasks: duplicate_key']],
  ])('%o', (form, expected) => {
    expect(submit(Rows, form)).toEqual(expected);
  });

  test('the refusal says what to send', () => {
    const { issues } = thrownBy(() => Rows.from(new URLSearchParams('rows[][a]=x&rows[][n]=1')));
    expect(issues[0].message).toBe('is ambiguous, since different keys follow []; number the rows, as in [0]');
  });
});

test('the limit on items holds for keys, values and indexes', () => {
  configure({ limits: { items: 2 } });
  const Open = dtoWith([Optional()]);
  expect(submit(Open, 'value=1&b=1&c=1')).toEqual([': too_many_items']);
  expect(submit(Open, 'value=1&value=2&value=3')).toEqual(['value: too_many_items']);
  expect(submit(Open, 'value[]=1&value[]=2&value[]=3')).toEqual(['value: too_many_items']);
});

test('dots and brackets, in any mix and order, give back the object that they spell', () => {
  const Form = dtoWith([Field(Object)]);
  const key = fc.constantFrom('a', 'b', '7', 'constructor', 'é '.repeat(120));
  const recordOf = (value) => fc.dictionary(key, value, { minKeys: 1, noNullPrototype: true });
  const tree = recordOf(fc.oneof(fc.string(), recordOf(fc.oneof(fc.string(), recordOf(fc.string())))));
  fc.assert(
    fc.property(tree, fc.infiniteStream(fc.boolean()), (value, coins) => {
      const toss = () => coins.next().value;
      const pairsOf = (name, part) =>
        typeof part === 'string'
          ? [[name, part]]
          : Object.keys(part).flatMap((one) => pairsOf(toss() ? `${name}.${one}` : `${name}[${one}]`, part[one]));
      const pairs = pairsOf('value', value).sort(() => (toss() ? 1 : -1));
      expect(Form.from(new URLSearchParams(pairs)).value).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a form with more names than a class remembers is read whole', () => {
  const ids = Array.from({ length: 2500 }, (_, index) => index);
  const form = ids.map((id) => `value.${id}=${id}`).join('&');
  expect(submit(dtoWith([ArrayOf('int')]), form)).toEqual({ value: ids });
});

test('what a name means is not carried over to other options', () => {
  const Home = defineDto({ homeAddress: [Optional(), Dto(Address)] });
  const results = [{}, { keyType: 'underscored' }, {}].map((options) =>
    submit(Home, 'home_address.city=Oslo', options),
  );
  expect(results).toEqual([{}, { homeAddress: { city: 'Oslo' } }, {}]);
});

test('a form that was sent before is read as it was the first time, with its own values', () => {
  const Line = defineDto({ a: [Optional()], 0: [Optional()] });
  const fields = {
    any: [Optional()],
    list: [Optional(), PerItem([])],
    record: [Optional(), PerValue([])],
    line: [Optional(), Dto(Line)],
  };
  const Experienced = defineDto(fields);
  const tail = fc.constantFrom('[]', '[0]', '[1]', '[3]', '[a]', '.a', '.0', '[constructor]', '[__proto__]');
  const name = fc
    .tuple(fc.constantFrom(...Object.keys(fields), 'other'), fc.array(tail, { maxLength: 3 }))
    .map(([head, tails]) => head + tails.join(''));
  fc.assert(
    fc.property(fc.array(name, { maxLength: 6 }), (names) => {
      for (const round of ['first', 'second', 'third', 'fourth']) {
        const form = new URLSearchParams(names.map((one, index) => [one, `${round} ${index}`]));
        expect(JSON.stringify(submit(Experienced, form))).toBe(JSON.stringify(submit(defineDto(fields), form)));
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('forms with the same names share no list or record', () => {
  const Form = dtoWith([Optional()]);
  const values = [1, 2, 3, 4].map(() => Form.from(new URLSearchParams('value[list][]=1')).value);
  expect(new Set(values.flatMap((value) => [value, value.list])).size).toBe(8);
});

test('names that a framework once sent as text may later come with a list or a record', () => {
  const Form = dtoWith([Field(Object)]);
  for (let round = 0; round < 3; round++) submit(Form, { 'value[a]': '1', 'value[b]': '2' });
  expect(submit(Form, { 'value[a]': ['1', '3'], 'value[b]': { c: '2' } })).toEqual({
    value: { a: ['1', '3'], b: { c: '2' } },
  });
  for (let round = 0; round < 3; round++) submit(Form, { value: '1', 'value.b': '2' });
  expect(submit(Form, { value: { a: '1' }, 'value.b': '2' })).toEqual({ value: { a: '1', b: '2' } });
});
