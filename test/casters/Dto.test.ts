import {
  ArrayOf,
  Assert,
  BaseDto,
  CastTo,
  Collection,
  Computed,
  defineDto,
  Dto,
  Encrypted,
  explain,
  FailTo,
  Field,
  FirstOf,
  FullDto,
  Groups,
  Integer,
  JsonDecode,
  JsonEncode,
  MapTo,
  Outbound,
  PerValue,
  Secret,
  Serialize,
  Str,
  TransformerRegistry,
  Wrap,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, dtoWith, issue, mistake, output } from '../support/cast.js';

class Inner extends BaseDto {
  @Integer() n;
}
class Wider extends Inner {
  @Str() password = 'hunter2';
}

test('a record becomes an instance, and an instance passes', () => {
  const inner = Inner.fromArray({ n: 1 });
  expect(cast([Dto(Inner)], { n: '1' })).toStrictEqual(inner);
  expect(cast([Dto(() => Inner)], inner)).toBe(inner);
});

test('an issue has the whole path, and the class and field at fault', () => {
  expect(issue([JsonDecode(), Dto(Inner)], '{"n":"x"}')).toMatchObject({
    path: ['value', 'n'],
    dto: 'Inner',
    field: 'n',
  });
});

test('lists and other objects are refused', () => {
  for (const value of [[], new Date(), new Map(), 'a', null])
    expect(issue([Dto(Inner)], value).code).toBe('invalid_type');
  expect(issue([ArrayOf(Inner)], [[]]).path).toEqual(['value', 0]);
});

test.each([
  ['alone', [Dto(Inner)], (one) => one],
  ['by type', [Field(Inner), FailTo(null)], (one) => one],
  ['in a list', [ArrayOf(Inner), Assert.Length({ min: 0 })], (one) => [one]],
  ['in a record', [PerValue([Wrap([Dto(Inner)])])], (one) => ({ key: one })],
])("only the class's own fields leave, %s", (_, steps, wrap) => {
  const dto = new (dtoWith(steps))();
  const entity = new (class Entity {
    password = 'hunter2';
    get n() {
      return 1;
    }
  })();
  for (const assigned of [Wider.fromArray({ n: 1 }), { n: 1, password: 'hunter2' }, entity]) {
    dto.value = wrap(assigned);
    expect(dto.toOutboundArray().value).toStrictEqual(wrap({ n: 1 }));
  }
});

test('the same holds for what outbound steps see, and after a step that sorts', () => {
  expect(output([Dto(Inner), Outbound(), JsonEncode()], Wider.fromArray({ n: 1 }))).toBe('{"n":1}');
  expect(output([ArrayOf(Inner), CastTo((list) => list.toReversed())], [Wider.fromArray({ n: 1 })])).toEqual([
    { n: 1 },
  ]);
  expect(output([ArrayOf(Inner), Collection((items) => new Set(items))], [Wider.fromArray({ n: 1 })])).toEqual([
    { n: 1 },
  ]);
});

test('a field that a subclass hides stays hidden', () => {
  class Shy extends Inner {
    @MapTo(null) @Integer() n = 1;
  }
  expect(output([Dto(Inner)], new Shy())).toEqual({});
});

test('a value that a later step made is not cut down', () => {
  expect(output([Dto(Inner), CastTo(({ n }) => ({ label: n }))], { n: 1 })).toEqual({ label: 1 });
  expect(output([FirstOf([Dto(Wider), Dto(Inner)])], { n: 1 })).toEqual({ n: 1, password: 'hunter2' });
});

test('what is no DTO class is a mistake', () => {
  expect(mistake([Dto(undefined)])).toContain('() => Class');
  expect(mistake([Dto(Date)])).toContain('Date has no decorated fields');
});

test("a subclass's hidden fields are stored, and its groups count beside its parent's", () => {
  const Parent = defineDto({ hash: [], note: [], rank: [Groups('user', 'admin')] });
  const Child = defineDto({ hash: [MapTo(null)], note: [Groups('admin')], rank: [Groups('admin')] }, { base: Parent });
  const values = { hash: 'h', note: 'n', rank: 1 };
  const dto = dtoWith([Dto(Parent)]).fromArray({ value: Child.fromArray(values, { groups: ['admin'] }) });
  expect(dto.toOutboundArray({ groups: ['user'] }).value).toEqual({});
  expect(dto.toOutboundArray({ groups: ['admin'] }).value).toEqual({ note: 'n', rank: 1 });
  expect(dto.toEntity({}).value).toEqual(values);
});

test('a field that only the parent or only the subclass encrypts leaves encrypted', () => {
  const cipher = { encrypt: (plain) => `<${plain}>`, decrypt: (text) => text.slice(1, -1) };
  const Parent = defineDto({ one: [], two: [Encrypted(cipher)] });
  const Child = defineDto({ one: [Encrypted(cipher)], two: [] }, { base: Parent });
  expect(output([Dto(Parent)], Child.fromArray({ one: '<a>', two: 'b' }))).toEqual({ one: '<a>', two: '<b>' });
});

test("the declared class's hook runs on the subclass's instance, with its private state", () => {
  class Parent extends Inner {
    #double = 0;
    postLoad() {
      this.#double = this.n * 2;
    }
    @Computed() get double() {
      return this.#double;
    }
    preOutput(record) {
      record.hook = this.#double;
    }
  }
  class Child extends Parent {
    preOutput(record) {
      record.password = 'hunter2';
    }
  }
  expect(output([Dto(Parent)], Child.fromArray({ n: 2 }))).toEqual({ n: 2, double: 4, hook: 4 });
});

class Page {
  constructor(items) {
    this.items = items;
  }
  toArray() {
    return this.items;
  }
}

test('items are cut down in any kind of collection', () => {
  const entity = { n: 1, password: 'hunter2' };
  class Relation {
    *[Symbol.iterator]() {
      yield entity;
    }
  }
  const dto = new (dtoWith([ArrayOf(Inner)]))();
  const leaving = (value) => Object.assign(dto, { value }).toOutboundArray().value;
  expect(leaving(new Relation())).toEqual([{ n: 1 }]);
  expect(leaving([entity].values())).toEqual([{ n: 1 }]);
  expect(leaving(new Page([entity]))).toEqual([{ n: 1 }]);
  expect(leaving({ first: entity })).toEqual({ first: { n: 1 } });
});

test('a collection keeps its items and its serializer, and a fallback stays whole', () => {
  const paged = [ArrayOf(Inner), Collection((items) => new Page(items))];
  expect(output(paged, [{ n: 1 }])).toEqual([{ n: 1 }]);
  TransformerRegistry.addSerializer(Page, (page) => ({ count: page.items.length }));
  expect(output(paged, [{ n: 1 }])).toEqual({ count: 1 });
  expect(output([ArrayOf(Inner), FailTo({ error: 'bad' })], 1)).toEqual({ error: 'bad' });
});

test.each([
  ['a Set for one DTO', [Dto(Inner)], (items) => new Set(items)],
  ['a list for a record', [PerValue(), Dto(Inner)], (items) => items],
])('%s is cut down too', (_, steps, wrap) => {
  const dto = Object.assign(new (dtoWith(steps))(), { value: wrap([{ n: 1, password: 'hunter2' }]) });
  expect(dto.toOutboundArray().value).toEqual([{ n: 1 }]);
});

test('what an outbound step changes on a subclass leaves, and the instance stays as it was', () => {
  const wider = Wider.fromArray({ n: 1 });
  expect(output([Dto(Inner), Outbound(), CastTo((inner) => Object.assign(inner, { n: 0 }))], wider)).toEqual({ n: 0 });
  expect(wider.n).toBe(1);
});

test("a subclass's encrypted field is in the clear on no way out", () => {
  const cipher = { encrypt: () => 'scrambled', decrypt: () => 'hunter2' };
  for (const declared of [[], [Field(Secret)]]) {
    const Parent = defineDto({ token: declared }, { base: FullDto });
    const value = defineDto({ token: [Encrypted(cipher), ...declared] }, { base: Parent }).fromArray({ token: 'x' });
    const Outer = dtoWith([Dto(Parent)]);
    expect(Outer.fromArray({ value }).toEntity({})).toEqual({ value: { token: 'scrambled' } });
    expect(output([Dto(Parent), Serialize('string')], value)).toBe('{"token":"***"}');
    expect(explain(Outer, { value })).not.toContain('hunter2');
  }
});
