import {
  ApplyNextIf,
  ArrayFromCsv,
  ArrayOf,
  Assert,
  DateTime,
  defineDto,
  Dto,
  fail,
  Field,
  Floating,
  FullDto,
  ImmutableDto,
  Integer,
  Lowercase,
  Optional,
  PerItem,
  Trimmed,
  Wrap,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { ConventionalMoney } from '../support/money.js';
import { cast, configError, dtoWith, summary, thrownBy } from '../support/cast.js';

class Tag extends FullDto {
  @Trimmed() label;
}
class Post extends FullDto {
  @Trimmed() @Assert.Length({ min: 2, max: 9 }) @Assert.Regex(/^\w+$/) postTitle;
  @Integer() @Assert.Range({ min: 1, max: 50 }) size = 20;
  @Trimmed() note = null;
  @Optional() @PerItem([Dto(Tag)]) tags;
  @Optional() @Field('any') extra;
  postLoad() {
    this.loads = (this.loads ?? 0) + 1;
    if (this.size === 13) return fail('is unlucky');
  }
}
const post = (more = {}) => Post.fromArray({ postTitle: 'hi', ...more });

test('create rejects unknown keys', () => {
  for (const create of ['create', 'createFromArray']) {
    expect(summary(thrownBy(() => Post[create]({ postTitle: 'hi', other: 1 })).issues)).toEqual(['other: unknown_key']);
    expect(Post[create]({ postTitle: 'hi', other: 1 }, { unknownKeys: 'ignore' })).toBeInstanceOf(Post);
  }
});

test('get, getOrFail and has read by name', () => {
  const one = post({ extra: 0 });
  expect([one.get('size'), one.get('post_title', 'underscored'), one.getOrFail('extra'), one.get('tags')]).toEqual([
    20,
    'hi',
    0,
    undefined,
  ]);
  expect(['extra', 'note', 'tags'].map((name) => one.has(name))).toEqual([true, false, false]);
  expect(one.has('post-title', 'dashed')).toBe(true);
  expect(thrownBy(() => one.getOrFail('note')).message).toBe('note: has no value (Post.note)');
  for (const method of ['get', 'has', 'set', 'with'])
    expect(configError(() => one[method]('szie'))).toBe('Post: has no field "szie"; did you mean "size"?');
});

test('set and with run no chain, and with leaves the original', () => {
  const one = post();
  expect(one.with('note', ' b ').note).toBe(' b ');
  expect(one.note).toBe(null);
  expect(one.set('postTitle', ' x ').postTitle).toBe(' x ');
});

test('read follows a path', () => {
  const one = post({ tags: [{ label: 'a' }], extra: new Map([['k', { deep: false }]]) });
  expect([one.read('tags.0.label'), one.read('tags[0].label'), one.read(['extra', 'k', 'deep'], true)]).toEqual([
    'a',
    'a',
    false,
  ]);
  expect([one.read('tags.1.label', '-'), one.read('note', '-'), one.read('note'), one.read('loads')]).toEqual([
    '-',
    '-',
    null,
    undefined,
  ]);
});

test('lists its fields and their rules', () => {
  expect(post().fields()).toEqual(['postTitle', 'size', 'note', 'tags', 'extra']);
  expect(post().validationRules()).toStrictEqual({
    postTitle: { required: true, minLength: 2, maxLength: 9, pattern: '^\\w+$' },
    size: { min: 1, max: 50 },
    note: {},
    tags: {},
    extra: {},
  });
  const steps = [
    Wrap([Lowercase(), Assert.Length({ max: 5 })]),
    ArrayFromCsv(),
    PerItem([Assert.Length({ min: 3 })]),
    ApplyNextIf(Boolean),
    Assert.Length({ max: 1 }),
  ];
  expect(dtoWith(steps, { base: FullDto }).validationRules()).toEqual({ value: { required: true, maxLength: 5 } });
});

describe('touched fields', () => {
  test('are those supplied, written, or now different', () => {
    expect(post().touchedFields()).toEqual(['postTitle']);
    expect(post({ size: 20, note: null }).touchedFields()).toEqual(['postTitle', 'size', 'note']);
    expect(new Post().set('size', 20).with('note', null).touchedFields()).toEqual(['size', 'note']);
    expect(Object.assign(new Post(), { size: 21 }).touchedFields()).toEqual(['size']);
    expect(post({ size: 5 }).set('size', undefined).touchedFields()).toEqual(['postTitle']);
    expect([post().touchedToArray(), String(post()), post().toArray()]).toEqual([
      { postTitle: 'hi' },
      '{"postTitle":"hi"}',
      { postTitle: 'hi', size: 20, note: null },
    ]);
  });

  test('include a changed list, and a random or clock initializer', () => {
    class Stamped extends FullDto {
      @ArrayOf(String) list = [];
      @Floating() random = Math.random();
      @DateTime() now = new Date();
      @DateTime() fixed = new Date(0);
    }
    const stamped = Stamped.fromArray({});
    expect(stamped.touchedFields()).toEqual(['random', 'now']);
    stamped.list.push('a');
    expect(stamped.touchedFields()).toContain('list');
  });

  test('work for a class of any width', () => {
    const names = Array.from({ length: 200 }, (_, index) => `f${index}`);
    class Wide extends defineDto(Object.fromEntries(names.map((name) => [name, [Integer()]])), { base: FullDto }) {
      constructor() {
        super();
        for (const name of names) this[name] = 0;
      }
    }
    expect(Wide.fromArray({ f31: 0, f32: 0, f199: 0 }).touchedFields()).toEqual(['f31', 'f32', 'f199']);
  });

  test('leave no trace, and behind a Proxy the comparison decides', () => {
    expect(post({ size: 20 })).toStrictEqual(post());
    expect(Reflect.ownKeys(post({ size: 20 })).filter((key) => !post().fields().includes(key))).toEqual(['loads']);
    const proxy = new Proxy(post({ size: 20, note: 'a' }), {});
    expect([proxy.touchedFields(), proxy.clone().touchedFields()]).toEqual([
      ['postTitle', 'note'],
      ['postTitle', 'note'],
    ]);
    expect(proxy.set('size', 1).fromArray({ note: 'b' }).toArray()).toEqual({ postTitle: 'hi', size: 1, note: 'b' });
  });
});

describe('fromArray on an instance', () => {
  test('casts only the keys that are given', () => {
    const one = post({ size: 5 });
    expect(one.fromArray({ note: ' n ' })).toBe(one);
    expect(one.touchedToArray()).toEqual({ postTitle: 'hi', size: 5, note: 'n' });
  });

  test.each([[{ note: 'n', extra: 1, size: 'x' }], [{ note: 'n', extra: 1, size: 13 }], [[]]])(
    'changes nothing when %j is refused',
    (input) => {
      const one = post();
      thrownBy(() => one.fromArray(input));
      expect(one).toStrictEqual(post());
      expect(one.touchedFields()).toEqual(['postTitle']);
    },
  );
});

describe('clone', () => {
  test('is deep, and runs no hook', () => {
    const extra = { at: new Date(0), set: new Set([[1]]), map: new Map([[1, {}]]), bytes: Buffer.from('a') };
    const one = post({ size: 20, tags: [{ label: 'a' }], extra });
    const copy = one.clone();
    expect([copy, copy.touchedFields()]).toStrictEqual([one, one.touchedFields()]);
    const parts = (dto) => [
      dto.tags,
      dto.tags[0],
      ...Object.values(dto.extra),
      [...dto.extra.set][0],
      dto.extra.map.get(1),
      dto.extra.bytes.buffer,
    ];
    expect(parts(copy).filter((part) => parts(one).includes(part))).toEqual([]);
  });

  test('builds a value object again, with its private state', () => {
    const priced = dtoWith([Field(ConventionalMoney)], { base: FullDto }).fromArray({
      value: { cents: 1, currency: 'EUR' },
    });
    expect(priced.clone().value).not.toBe(priced.value);
    expect(String(priced.clone().value)).toBe('1 EUR');
  });

  test('an unset field stays unset through every copy', () => {
    const patch = Post.fromArray({ note: 'n' }, { partial: true });
    for (const copy of [
      patch.clone(),
      patch.with('note', 'n'),
      Post.from(patch),
      Post.fromUnserialized(patch.serialize()),
    ])
      expect(copy.toArray()).toStrictEqual({ note: 'n' });
  });
});

test('an ImmutableDto is frozen by every factory, after postLoad, and has no mutators', () => {
  class Point extends ImmutableDto {
    @Integer() x = 0;
    postLoad() {
      this.x += 1;
    }
  }
  const point = Point.fromArray({ x: 1 });
  const made = [
    point,
    Point.create({ x: 1 }),
    Point.from('{"x":1}'),
    Point.from(point),
    point.clone(),
    point.with('x', 2),
    Point.fromUnserialized(point.serialize()),
    cast([Dto(Point)], { x: 1 }),
  ];
  expect(made.map((one) => [Object.isFrozen(one), one.x])).toEqual(made.map(() => [true, 2]));
  expect(['set', 'fromArray', 'unserialize'].filter((name) => name in point)).toEqual([]);
  expect(point).not.toBeInstanceOf(FullDto);
});

test('unserialize leaves no property that would wipe a row when spread over it', () => {
  const Patch = defineDto({ sent: [], needed: [], note: [Optional()] }, { base: FullDto });
  const text = Patch.fromArray({ sent: 1 }, { partial: true }).serialize();
  const dto = Patch.fromArray({ sent: 2, needed: 3, note: 4 }).unserialize(text);
  expect({ ...dto }).toStrictEqual({ sent: 1 });
});
