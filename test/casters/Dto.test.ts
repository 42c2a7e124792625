import {
  ArrayOf,
  Assert,
  BaseDto,
  CastTo,
  Collection,
  Dto,
  FailTo,
  Field,
  FirstOf,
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
