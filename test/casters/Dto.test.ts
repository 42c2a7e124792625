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
  FailTo,
  Field,
  FirstOf,
  Groups,
  Integer,
  JsonDecode,
  JsonEncode,
  MapTo,
  Outbound,
  PerValue,
  Str,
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

test('items are cut down in any iterable, and one that is assigned alone', () => {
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
  expect(leaving(entity)).toEqual({ n: 1 });
});
