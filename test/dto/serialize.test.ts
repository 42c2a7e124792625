import {
  ArrayOf,
  Assert,
  Await,
  configure,
  DateOnly,
  DateTime,
  DecimalText,
  defineDto,
  Dto,
  DtoOptions,
  DtoUnion,
  Encrypted,
  Field,
  FirstOf,
  Floating,
  fromArrayAsync,
  FullDto,
  Integer,
  IntersectionType,
  Join,
  OmitType,
  Outbound,
  PartialType,
  PickType,
  Required,
  Secret,
  Split,
  Str,
  TimeOnly,
  Tuple,
} from 'castchain';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { Gift, inputs, Line, original, Stored } from './stored.js';
import { dtoWith, thrownBy } from '../support/cast.js';
import { ConventionalMoney } from '../support/money.js';

const released = JSON.parse(readFileSync(new URL('stored-fixtures.json', import.meta.url), 'utf8'));

function expectSame(restored, dto) {
  const hidden = (one) => [
    one.touchedFields(),
    String(one.price),
    String(one.fee),
    one.token?.reveal(),
    one.extra?.touchedFields(),
  ];
  expect(restored).toStrictEqual(dto);
  expect(hidden(restored)).toEqual(hidden(dto));
}

test.each([...Object.keys(inputs), 'partial'])('%s is restored exactly, with no chain run twice', (name) => {
  expectSame(Stored.fromUnserialized(original(name).serialize({ revealSecrets: true })), original(name));
});

test.each(Object.entries(released))('released text opens: %s', (name, text) => {
  expectSame(Stored.fromUnserialized(text), original(name));
});

test('plain JSON values serialize as just the touched fields', () => {
  expect(Stored.fromArray({ data: { a: [1] } }).serialize()).toBe('{"data":{"a":[1]}}');
});

test('a class whose constructor takes its one property is restored', () => {
  class Email {
    constructor(address) {
      this.address = address;
    }
  }
  const Contact = dtoWith([Field(Email)], { base: FullDto });
  expect(Contact.fromUnserialized(Contact.fromArray({ value: 'a@b.c' }).serialize()).value).toStrictEqual(
    new Email('a@b.c'),
  );
});

test.each([
  ['an undeclared class', { data: [new URL('https://example.com')] }],
  ['an undeclared DTO', { data: new Gift() }],
  ['a subclass', { lines: [new (class Special extends Line {})()] }],
  ['a function', { data: { run() {} } }],
  ['an invalid date', { data: new Date(NaN) }],
  ['a secret', { token: 'x' }],
  ['a secret inside data', { data: [new Secret('x')] }],
])('refuses to write %s', (_, input) => {
  expect(thrownBy(() => Stored.fromArray(input).serialize())).toMatchObject({
    direction: 'outbound',
    issues: [{ code: 'not_serializable' }],
  });
});

test('refuses a value object whose form loses something, and an encrypted field', () => {
  class Lossy {
    constructor(exact) {
      this.exact = exact;
      this.seen = Math.random();
    }
    toString() {
      return String(this.exact);
    }
  }
  const serializing = (steps) => () => dtoWith(steps, { base: FullDto }).fromArray({ value: 'x' }).serialize();
  expect(thrownBy(serializing([Field(Lossy)])).message).toContain('an instance of Lossy');
  expect(thrownBy(serializing([Encrypted({ encrypt: String, decrypt: String })])).message).toContain('revealSecrets');
});

test.each([
  ['{"data":{"$":"dto","as":"Line","value":{}}}', 'invalid_stored'],
  ['{"lines":[{"$":"dto","as":"Gift","value":{}}]}', 'invalid_stored'],
  ['{"data":{"$":"object","as":"Function","value":"1"}}', 'invalid_stored'],
  ['{"data":{"$":"Date","value":"soon"}}', 'invalid_stored'],
  ['{"data":{"$":"Map","value":[1]}}', 'invalid_stored'],
  ['{"data":{"$":{"toString":1}}}', 'invalid_stored'],
  ['[]', 'invalid_stored'],
  [null, 'invalid_stored'],
  ['{"size":', 'invalid_json'],
  ['{"gone":1}', 'unknown_key'],
])('refuses to open %s, and unserialize changes nothing', (text, code) => {
  const dto = original('plain');
  expect(thrownBy(() => dto.unserialize(text)).issues[0].code).toBe(code);
  expectSame(dto, original('plain'));
});

test('unserialize replaces every field, and may drop those that the class has lost', () => {
  expect(
    original('plain').unserialize('{"lines":[],"gone":1}', { unknownKeys: 'ignore' }).touchedToArray(),
  ).toStrictEqual({ lines: [] });
});

const reopened = (dto) => dto.constructor.fromUnserialized(dto.serialize());
const stored = (steps, options = {}) => dtoWith(steps, { base: FullDto, ...options });

describe('the name of a class', () => {
  const defineHolder = (Class) => stored([FirstOf([Dto(Line), Dto(Class)])]);

  test('is what the text holds, so a minifier changes nothing', () => {
    @DtoOptions({ name: 'Voucher' })
    class Voucher extends FullDto {}
    @DtoOptions({ name: 'Voucher' })
    class t extends FullDto {}
    const text = defineHolder(t).fromArray({ value: new t() }).serialize();
    expect(text).toBe('{"value":{"$":"dto","as":"Voucher","value":{}}}');
    expect(defineHolder(Voucher).fromUnserialized(text).value).toBeInstanceOf(Voucher);
  });

  test("may be added later, and text under the class's own name still opens", () => {
    @DtoOptions({ name: 'Present' })
    class Gift extends FullDto {}
    const text = '{"value":{"$":"dto","as":"Gift","value":{}}}';
    expect(defineHolder(Gift).fromUnserialized(text).value).toBeInstanceOf(Gift);
  });
});

describe('opening text applies no correction and no option', () => {
  const options = { strict: true, blank: 'absent', deepPartial: true } as const;

  test.each(Object.entries(released))('to released text: %s', (name, text) => {
    const expected = original(name);
    configure(options);
    expectSame(Stored.fromUnserialized(text), expected);
  });

  class Code {
    constructor(text) {
      this.text = text;
    }
  }

  // Each text is what the first release wrote for input that is refused now.
  test.each([
    [[Str()], '{"value":"1234567890123456800"}', '1234567890123456800'],
    [[Floating()], '{"value":9007199254740992}', 2 ** 53],
    [[DateTime()], '{"value":{"$":"Date","value":"1970-01-01T00:33:44.000Z"}}', new Date(2024000)],
    [[Str()], '{"value":""}', ''],
    [[Field(Code)], '{"value":{"$":"object","value":""}}', new Code('')],
  ])('to a value that input could no longer give %#', (steps, text, value) => {
    expect(stored(steps, options).fromUnserialized(text).value).toStrictEqual(value);
  });

  test('to a tag, which stays text where the text does not say otherwise', () => {
    const dto = stored([DtoUnion('v', { 1: Gift })]).fromUnserialized('{"value":{"$":"dto","as":"1","value":{}}}');
    expect([dto.toArray(), reopened(dto).toArray()]).toStrictEqual([{ value: { v: '1' } }, { value: { v: '1' } }]);
  });

  test('and runs no rule across fields and no step that waits', () => {
    const never = () => expect.unreachable();
    const Class = defineDto(
      { a: [Required({ when: never })], b: [Integer(), Assert.Compare('<', 'a'), Assert.Async(never, 'no')] },
      { base: FullDto },
    );
    expect(Class.fromUnserialized('{"b":1}').toArray()).toEqual({ b: 1 });
  });
});

describe('clone and serialize keep', () => {
  function expectKept(dto) {
    for (const copy of [dto.clone(), reopened(dto)]) {
      expect(copy).toStrictEqual(dto);
      expect([copy.toArray(), copy.touchedFields()]).toStrictEqual([dto.toArray(), dto.touchedFields()]);
    }
  }

  test.each([
    ['DecimalText', [DecimalText(2)], '12345678901234567890.5'],
    ['DateOnly', [DateOnly('dd.MM.yyyy'), Outbound(), DateOnly('yyyy/MM/dd')], '15.06.1990'],
    ['TimeOnly', [TimeOnly()], '9:05 pm'],
    ['Split', [Split('|'), Outbound(), Join('|')], 'a|b'],
    [
      'Tuple',
      [Tuple([DateTime(), Dto(Line), Dto(Gift), Field(ConventionalMoney)])],
      [0, { cents: 1 }, {}, { cents: 1, currency: 'EUR' }],
    ],
  ])('what %s gave', (_, steps, value) => {
    expectKept(stored(steps).fromArray({ value }));
  });

  test('what Await gave, without waiting again', async () => {
    const find = vi.fn(async (id) => ({ id, since: new Date(0) }));
    expectKept(await fromArrayAsync(stored([Integer(), Await(find)]), { value: '1' }));
    expect(find).toHaveBeenCalledOnce();
  });

  test('no entity that Await gave: a clone shares it, and serialize says so', async () => {
    class User {}
    const dto = await fromArrayAsync(stored([Await(async () => new User())]), { value: 1 });
    expect(dto.clone().value).toBe(dto.value);
    expect(thrownBy(() => dto.serialize()).issues).toMatchObject([{ path: ['value'], code: 'not_serializable' }]);
  });

  test.each([
    ['PartialType', PartialType(Stored), { data: 1 }],
    ['PickType', PickType(Stored, ['size', 'lines']), { lines: [{ cents: 1 }] }],
    ['OmitType', OmitType(Stored, ['size']), inputs.nested],
    ['IntersectionType', IntersectionType(Line, Stored), { cents: 1, ...inputs.nested }],
  ])('an instance of a class from %s, alone and nested', (_, Class, input) => {
    expectKept(Class.fromArray(input));
    expectKept(stored([ArrayOf(Class)]).fromArray({ value: [input] }));
  });
});
