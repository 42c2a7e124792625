import {
  ApplyNextIf,
  ArrayOf,
  Assert,
  Await,
  BaseDto,
  castRows,
  CastTo,
  Collection,
  compile,
  configure,
  defineDto,
  DependsOn,
  Dto,
  DtoConfigError,
  DtoUnion,
  explain,
  fail,
  FailNextTo,
  FailTo,
  FirstOf,
  fromArrayAsync,
  fromAsync,
  FullDto,
  getCasterMetadata,
  ImmutableDto,
  Integer,
  Lazy,
  MapFrom,
  mergeAsync,
  Nullable,
  Optional,
  Outbound,
  PerItem,
  PerValue,
  Str,
  toJsonSchema,
  Trimmed,
  tryFromArrayAsync,
  Tuple,
  Wrap,
} from 'castchain';
import { describe, expect, test, vi } from 'vitest';
import { configError, dtoWith, summary } from '../../support/cast.js';

const tick = () => new Promise((resolve) => setImmediate(resolve));
const double = Await(async (number) => (number > 0 ? number * 2 : null));
const isEven = Assert.Async(async (number) => number % 2 === 0, 'must be even', { code: 'odd' });
const castAsync = async (steps, value, options = undefined) =>
  (await fromArrayAsync(dtoWith(steps), { value }, options)).value;
const issuesOf = async (Class, input, options = undefined) =>
  summary((await tryFromArrayAsync(Class, input, options)).issues ?? []);

/** Steps whose promises the test settles. */
function manual() {
  const open = [];
  const step = Await(
    (value, { signal }) => new Promise((resolve, reject) => open.push({ value, signal, resolve, reject })),
  );
  return { open, step };
}

test('Await gives the new value, and null is not_found', async () => {
  expect(await castAsync([Integer(), double, double, isEven], '3')).toBe(12);
  const { issues } = await tryFromArrayAsync(dtoWith([Integer(), double]), { value: '0' });
  expect(issues).toEqual([
    { path: ['value'], code: 'not_found', message: 'was not found', dto: 'Dto', field: 'value' },
  ]);
  expect(issues[0].value).toBe(0);
});

test('null and absent values do not wait, and null is refused where it is not allowed', async () => {
  expect([
    await castAsync([Nullable(), Integer(), double], null),
    await castAsync([Nullable(), Integer(), double], ''),
  ]).toEqual([null, null]);
  expect(await castAsync([Optional(), Integer(), double], undefined)).toBeUndefined();
  expect(await issuesOf(dtoWith([double]), { value: null })).toEqual(['value: invalid_type']);
});

test('classes come from the container, and a name is a method of the DTO', async () => {
  class Finder {
    constructor(prefix) {
      this.prefix = prefix;
    }
    async cast(id, args) {
      return [this.prefix, id, ...args].join();
    }
    async test(text) {
      return text.startsWith(this.prefix);
    }
  }
  class Own extends BaseDto {
    @Await('user') user;
    async castToUser(id) {
      return { id };
    }
  }
  configure({ container: (Class) => new Class('db') });
  expect(await castAsync([Await(Finder, { args: ['x'] }), Assert.Async(Finder)], 1)).toBe('db,1,x');
  expect((await fromArrayAsync(Own, { user: 1 })).user).toEqual({ id: 1 });
});

test('malformed input anywhere costs no query', async () => {
  const find = vi.fn(async (id) => id);
  const Class = defineDto({ a: [Await(find)], inner: [Dto(defineDto({ b: [Await(find)] }))], c: [Lazy(), Integer()] });
  await expect(fromArrayAsync(Class, { a: 1, inner: { b: 1 }, c: 'x' })).rejects.toMatchObject({
    issues: [{ path: ['c'] }],
  });
  expect(await issuesOf(Class, { a: 1, inner: { b: 1 }, c: 1, d: 1 }, { unknownKeys: 'reject' })).toEqual([
    'd: unknown_key',
  ]);
  expect(find).not.toHaveBeenCalled();
});

test('steps wait in lists, records, tuples and nested DTOs, and issues have the paths that were sent', async () => {
  const Line = defineDto({ productId: [MapFrom('product.id'), Integer(), double] });
  const Order = defineDto({
    lines: [ArrayOf(Line), Assert.Length({ min: 1 })],
    grid: [PerItem([PerItem([Integer(), double])])],
    stock: [PerValue([Integer(), isEven])],
    pair: [Tuple([Str(), Wrap([Integer(), double])])],
  });
  const good = { lines: [{ product: { id: 1 } }], grid: [['1', '2']], stock: { a: 2 }, pair: ['a', 2] };
  expect((await fromArrayAsync(Order, good)).toJSON()).toEqual({
    lines: [{ productId: 2 }],
    grid: [[2, 4]],
    stock: { a: 2 },
    pair: ['a', 4],
  });
  const bad = {
    lines: [{ product: { id: 1 } }, { product: { id: 0 } }],
    grid: [[], ['', 1, 0]],
    stock: { a: 1 },
    pair: ['a', 0],
  };
  expect(await issuesOf(Order, bad, { blank: 'absent' })).toEqual([
    'lines.1.product.id: not_found',
    'grid.1.2: not_found',
    'stock.a: odd',
    'pair.1: not_found',
  ]);
  expect(await issuesOf(Order, { ...good, lines: [] })).toEqual(['lines: invalid_length']);
});

test('only the alternative or member that was taken waits', async () => {
  const find = vi.fn(async (value) => value);
  const Loser = defineDto({ id: [Await(find)], missing: [Str()] });
  const Winner = defineDto({ id: [Integer(), double] });
  expect(await castAsync([FirstOf([Dto(Loser), Dto(Winner)])], { id: 1 })).toEqual({ id: 2 });
  expect(await castAsync([DtoUnion('type', { a: Loser, b: Winner })], { type: 'b', id: 1 })).toEqual({ id: 2 });
  expect(
    await castAsync([FirstOf([Wrap([Integer(), Await(find)]), Wrap([Str(), Await(async (slug) => `${slug}!`)])])], 'a'),
  ).toBe('a!');
  expect(find).not.toHaveBeenCalled();
});

test('a condition after a step that waits sees what that gave', async () => {
  const steps = [
    Await(async (id) => ({ id, isAdmin: true })),
    ApplyNextIf((user) => user.isAdmin, [Assert.Async(async () => false)]),
  ];
  expect(await issuesOf(dtoWith(steps), { value: 1 })).toEqual(['value: check_failed']);
});

test("a check after a DTO that waits sees the first pass's values, and one that waits the finished ones", async () => {
  const seen = [];
  const note = ({ id }) => seen.push(id);
  await castAsync(
    [ArrayOf(defineDto({ id: [Integer(), double] })), PerItem([Assert.That(note)]), PerItem([Assert.Async(note)])],
    [{ id: '1' }],
  );
  expect(seen).toEqual([1, 2]);
});

test('postLoad runs after the steps and the DTOs inside, and the instance is frozen last', async () => {
  const order = [];
  class Inner extends ImmutableDto {
    @Integer() @double id;
    async postLoad() {
      await tick();
      order.push(`inner ${this.id}`);
      return this.id > 10 ? [fail('too high').at('id'), fail('again')] : undefined;
    }
  }
  class Outer extends BaseDto {
    @Dto(Inner) inner;
    postLoad() {
      order.push(`outer ${Object.isFrozen(this.inner)}`);
    }
  }
  await fromArrayAsync(Outer, { inner: { id: 1 } });
  expect(await issuesOf(Outer, { inner: { id: 6 } })).toEqual(['inner.id: invalid', 'inner: invalid']);
  expect(order).toEqual(['inner 2', 'outer true', 'inner 12']);
});

test('a class that holds itself waits on every level', async () => {
  class Tree extends BaseDto {
    @Optional() @ArrayOf(() => Tree) children;
    @Integer() @double id;
  }
  expect((await fromArrayAsync(Tree, { id: 1, children: [{ id: 2, children: [{ id: 3 }] }] })).toJSON()).toEqual({
    id: 2,
    children: [{ id: 4, children: [{ id: 6 }] }],
  });
});

test('DependsOn holds in the second pass', async () => {
  const Class = defineDto({
    b: [DependsOn('a'), Await(async (value, { dto }) => value + dto.a)],
    a: [Await(async (id) => (await tick(), id * 2 || null))],
  });
  expect((await fromArrayAsync(Class, { a: 1, b: 10 })).b).toBe(12);
  expect(await issuesOf(Class, { a: 0, b: 10 })).toEqual(['a: not_found']);
});

test.each([1, 2, 3, 4, 5])('issues keep their order however the promises settle, shuffle %i', async (seed) => {
  const { open, step } = manual();
  const result = issuesOf(defineDto({ a: [step], list: [PerItem([step])], inner: [Dto(defineDto({ b: [step] }))] }), {
    a: 0,
    list: [1, 2, 3, 4],
    inner: { b: 5 },
  });
  await tick();
  expect(open).toHaveLength(6);
  for (let state = seed; open.length > 0; await tick())
    open.splice((state = (state * 48271) % 65537) % open.length, 1)[0].resolve(null);
  expect(await result).toEqual(
    ['a', 'list.0', 'list.1', 'list.2', 'list.3', 'inner.b'].map((path) => `${path}: not_found`),
  );
});

test('one call has only so many steps under way, and stops at a full report', async () => {
  let [running, most, calls] = [0, 0, 0];
  const step = Await(async (value) => {
    [most, calls] = [Math.max(most, ++running), calls + 1];
    await tick();
    running--;
    return value || null;
  });
  const Grid = dtoWith([PerItem([PerItem([step])])]);
  await fromArrayAsync(Grid, { value: Array(10).fill(Array(10).fill(1)) });
  expect([most, calls]).toEqual([16, 100]);
  configure({ limits: { concurrency: 2, issues: 3 } });
  [most, calls] = [0, 0];
  expect(await issuesOf(Grid, { value: [Array(1000).fill(0)] })).toEqual([
    'value.0.0: not_found',
    'value.0.1: not_found',
    'value.0.2: not_found',
    ': too_many_issues',
  ]);
  expect([most, calls < 10]).toEqual([2, true]);
});

test('a rejection is not an issue: the call rejects with it, and starts no further step', async () => {
  configure({ limits: { concurrency: 2 } });
  const { open, step } = manual();
  const result = tryFromArrayAsync(dtoWith([PerItem([step])]), { value: [1, 2, 3] });
  await tick();
  const down = new Error('down');
  open[1].reject(down);
  await expect(result).rejects.toBe(down);
  open[0].reject(new Error('also down'));
  await tick();
  expect(open).toHaveLength(2);
});

test('an abort ends the call at once, and steps get the signal', async () => {
  const { open, step } = manual();
  const controller = new AbortController();
  const result = castAsync([step, step], 1, { signal: controller.signal });
  await tick();
  controller.abort(new Error('gone'));
  await expect(result).rejects.toThrow('gone');
  open[0].resolve(1);
  await tick();
  expect(open.map(({ signal }) => signal)).toEqual([controller.signal]);
  await expect(castAsync([Integer()], 1, { signal: controller.signal })).rejects.toThrow('gone');
});

test('messages apply to what waits', async () => {
  const Class = defineDto({
    a: [Await(async () => null)],
    b: [Await(async () => null, { message: 'no such user' })],
    c: [isEven],
    d: [Wrap([Integer(), double], { message: 'no such product' })],
  });
  const { issues } = await tryFromArrayAsync(
    Class,
    { a: 1, b: 1, c: 1, d: 0 },
    { messages: ({ code }) => `<${code}>` },
  );
  expect(issues.map(({ message }) => message)).toEqual([
    '<not_found>',
    'no such user',
    'must be even',
    'no such product',
  ]);
});

describe('a check is never skipped', () => {
  const Inner = defineDto({ id: [double] }, { name: 'Inner' });
  const Outer = defineDto({ inner: [Optional(), ArrayOf(Inner)] }, { name: 'Outer', base: FullDto });
  class Hooked extends BaseDto {
    async postLoad() {}
  }

  test.each([
    ['fromArray', () => Outer.fromArray({})],
    ['tryFromArray', () => Outer.tryFromArray('bad')],
    ['from', () => Outer.from(new URLSearchParams())],
    ['a merge', () => new Outer().fromArray({})],
    ['castRows', () => [...castRows(Outer, [{}])]],
    ['~standard', () => Outer['~standard'].validate({})],
  ])('%s is a mistake', (_, run) => {
    expect(configError(run)).toMatch(/^Outer: cannot be cast synchronously, since Inner.id waits. Use fromArrayAsync/);
  });

  test('also for an async postLoad', () => {
    expect(configError(() => Hooked.fromArray({}))).toContain('Hooked.postLoad waits');
  });

  test.each([
    ['a caster after it', [double, Integer()], 'Integer follows Await, which waits'],
    ['a check after it', [isEven, Assert.Range({ min: 1 })], 'Assert.Range follows Assert.Async'],
    ['a guard after it', [double, FailTo(0)], 'FailTo follows Await'],
    ['a guard around it', [FailNextTo(0), double], 'FailNextTo cannot hold what waits'],
    ['onError', [PerItem([double], { onError: 'skip' })], 'PerItem with onError cannot hold'],
    ['a step after its list', [PerItem([double]), isEven], 'Assert.Async follows PerItem'],
    ['a step after it in a list', [PerItem([double, Integer()])], 'Integer follows Await'],
    ['output', [Outbound(), double], 'output cannot wait'],
    ['a guard after a DTO', [Dto(Inner), FailTo(null)], 'FailTo follows a DTO that waits'],
    ['onError around a DTO', [ArrayOf(Inner, { onError: 'null' })], 'ArrayOf with onError'],
    ['a caster after a DTO', [Dto(Inner), CastTo(String)], 'CastTo follows a DTO that waits'],
    ['a collection of DTOs', [ArrayOf(Inner), Collection((items) => new Set(items))], 'Collection follows a DTO'],
  ])('%s is a mistake that says where to move it', async (_, steps, message) => {
    expect(configError(() => compile(dtoWith(steps)))).toContain(message);
    await expect(fromArrayAsync(dtoWith([Optional(), Dto(dtoWith(steps))]), {})).rejects.toBeInstanceOf(DtoConfigError);
  });
});

describe('the other ways in', () => {
  class Account extends FullDto {
    @Trimmed() name = 'new';
    @Integer() @double id;
    @Optional() @Dto(() => Account) owner;
    postLoad() {
      return this.name === 'root' ? fail('is reserved').at('name') : undefined;
    }
  }

  test('fromAsync, an async schema and a stream of rows wait', async () => {
    expect((await fromAsync(Account, new URLSearchParams('id=2'))).id).toBe(4);
    expect((await fromAsync(Account, '{"id":2}')).id).toBe(4);
    const { validate } = Account.schema({ async: true, form: true })['~standard'];
    expect([(await validate({ id: '1' })).value.id, (await validate({ id: '0' })).issues[0].code]).toEqual([
      2,
      'not_found',
    ]);
    const results = [];
    async function* rows() {
      yield* [{ id: 1 }, { id: 0 }];
    }
    for await (const { index, ok } of castRows(Account, rows())) results.push([index, ok]);
    expect(results).toEqual([
      [0, true],
      [1, false],
    ]);
  });

  test('they serve a class that does not wait', async () => {
    const Plain = defineDto({ id: [Integer()] });
    expect((await mergeAsync(await fromArrayAsync(Plain, { id: '1' }), { id: '2' })).id).toBe(2);
  });

  test('a merge changes nothing until all has passed', async () => {
    const account = await fromArrayAsync(Account, { id: 1, owner: { id: 2, name: 'ada' } });
    const before = account.serialize();
    for (const input of [
      { name: 'a', id: 0 },
      { name: 'root', id: 3 },
      { name: 'a', owner: { id: 0 } },
    ]) {
      const merging = mergeAsync(account, input, { deepPartial: true });
      expect(account.serialize()).toBe(before);
      await expect(merging).rejects.toMatchObject({ name: 'CastingError' });
      expect(account.serialize()).toBe(before);
    }
    await mergeAsync(account, { name: 'new', owner: { id: 5 } }, { deepPartial: true });
    expect(account.touchedToArray()).toEqual({ name: 'new', id: 2, owner: { name: 'ada', id: 10 } });
  });

  test('the result is cloned and stored, and the class described, without waiting', async () => {
    const account = await fromArrayAsync(Account, { id: 1 });
    expect([account.clone().id, Account.fromUnserialized(account.serialize()).id]).toEqual([2, 2]);
    expect(getCasterMetadata(Account).fields.id.inbound.map(({ name }) => name)).toEqual(['Integer', 'Await']);
    expect(explain(Account, { id: '1' }, { fields: ['id'] })).toMatch(
      /Integer\(\) → 1\n.*Await\(function\) → \(waits\)$/,
    );
    expect(toJsonSchema(Account, { io: 'input' }).properties.id).toEqual({ type: ['integer', 'string'] });
  });
});
