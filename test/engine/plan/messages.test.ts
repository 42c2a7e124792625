import {
  ArrayOf,
  Assert,
  BaseDto,
  CastTo,
  configure,
  defineDto,
  Dto,
  DtoOptions,
  DtoUnion,
  Enum,
  fail,
  FailTo,
  Floating,
  Integer,
  Lazy,
  Optional,
  Str,
  toJsonSchema,
  Trimmed,
  Wrap,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, configError, dtoWith, issue, issues, mistake, thrownBy } from '../../support/cast.js';

const messagesOf = (all) => all.map(({ message }) => message);
const saying = (text) => ({ messages: () => text });

describe("a step's message", () => {
  test('is filled in from the params, and the code stays', () => {
    expect(
      issue([Assert.Length({ min: 2, max: 3, message: '{min} to {max}, {no} {constructor}' })], 'a'),
    ).toMatchObject({ code: 'invalid_length', message: '2 to 3, {no} {constructor}' });
    expect(issue([Enum(['a', 'b'], { message: 'pick {allowed}' })], 'c').message).toBe('pick a, b');
    expect(issue([Integer({ message: ({ path, code, value }) => `${path} ${code} ${value}` })], 'x').message).toBe(
      'value invalid_number x',
    );
  });

  test('is for that step alone, and blank text still counts as absent', () => {
    expect(issue([Trimmed(), Wrap([Integer()], { message: 'own' })], []).message).toBe('expected text, got a list');
    expect(cast([Optional(), Integer({ message: 'own' })], '')).toBeUndefined();
  });

  test('inside Wrap, an inner own message and those of a nested DTO stay', () => {
    const steps = [Wrap([Integer(), Assert.Range({ min: 1, message: 'inner' })], { message: 'outer' })];
    expect([issue(steps, 'x').message, issue(steps, 0).message]).toEqual(['outer', 'inner']);
    const list = [ArrayOf(defineDto({ id: [Integer()] }), { message: 'own' })];
    expect(issues(list, [5, { id: 'x' }]).map(({ path, message }) => [path.join('.'), message])).toEqual([
      ['value.0', 'own'],
      ['value.1.id', 'expected an integer'],
    ]);
  });

  test('a record that is a value is not read as options', () => {
    expect(issue([Enum({ message: 'm' })], 'x').message).toBe('expected one of "m"');
    expect(issue([DtoUnion('type', { message: dtoWith([]) })], { type: 'x' }).message).toContain('expected one of');
    expect(cast([Integer(), FailTo({ message: 'm' })], 'x')).toEqual({ message: 'm' });
    expect(mistake([Integer({ message: 5 })])).toContain('needs message to be text or a function');
  });
});

describe('the messages option', () => {
  const Class = defineDto({
    builtIn: [Integer()],
    own: [Integer({ message: 'own' })],
    failed: [CastTo(() => fail('under {max}', { params: { max: 5n } }))],
    that: [Assert.That(() => false, 'that')],
    bare: [Assert.That(() => false)],
    absent: [Str()],
  });
  const input = { builtIn: 'x', own: 'x', failed: 1, that: 1, bare: 1 };

  test("words all but a step's own, and may decline", () => {
    expect(messagesOf(Class.tryFromArray(input, saying('m')).issues)).toEqual([
      'm',
      'own',
      'under 5',
      'that',
      'm',
      'm',
    ]);
    expect(Class.tryFromArray(input, saying(undefined)).issues).toEqual(Class.tryFromArray(input).issues);
    expect(Class.tryFromArray(input).issues[2].params).toEqual({ max: '5' });
  });

  test("a call's beats a class's, which reaches nested classes and beats the configuration", () => {
    const fields = { id: [Integer()] };
    const Outer = defineDto(
      { silent: [Dto(defineDto(fields))], own: [Dto(defineDto(fields, saying('inner')))] },
      saying('outer'),
    );
    configure(saying('configured'));
    const sent = { silent: {}, own: {} };
    expect(messagesOf(Outer.tryFromArray(sent).issues)).toEqual(['outer', 'inner']);
    for (const text of ['one', 'two'])
      expect(messagesOf(Outer.tryFromArray(sent, saying(text)).issues)).toEqual([text, text]);
    expect(messagesOf(Class.tryFromArray(5).issues)).toEqual(['configured']);
  });

  test('reaches the last issue past the limit, and a lazy field', () => {
    configure({ limits: { issues: 1 } });
    expect(messagesOf(Class.tryFromArray(input, saying('m')).issues)).toEqual(['m', 'm']);
    const lazy = dtoWith([Lazy(), Integer()]).fromArray({ value: 'x' }, saying('m'));
    expect(messagesOf(thrownBy(() => lazy.value).issues)).toEqual(['m']);
  });
});

test('advice for the programmer is in the log text alone', () => {
  const error = thrownBy(() => cast([Floating()], '1,5'));
  expect([error.issues[0].message, error.message]).toEqual([
    'expected a number',
    expect.stringContaining('the locale option'),
  ]);
  expect(thrownBy(() => dtoWith([]).fromArray('{}')).message).toContain('from() reads JSON text');
});

test("a class's name stands in issues and schemas, and is not inherited", () => {
  @DtoOptions({ name: 'Category' })
  class a extends BaseDto {
    @Optional() @Dto(() => a) parent;
  }
  class Child extends a {}
  expect([a, Child].map((Class) => Class.tryFromArray({ parent: 1 }).issues[0].dto)).toEqual(['Category', 'Child']);
  expect(Object.keys(toJsonSchema(a).$defs)).toEqual(['Category']);
  expect(configError(() => a.fromArray({}, { name: 'x' }))).toContain('has no option "name"');
  expect(configError(() => configure({ name: 'x' }))).toContain('has no option "name"');
});
