import {
  CastTo,
  Computed,
  FirstOf,
  JsonEncode,
  Outbound,
  defineDto,
  DtoUnion,
  FullDto,
  Integer,
  Lazy,
  PerItem,
  toJsonSchema,
  TransformTo,
  Trimmed,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, dtoWith, issue, output, thrownBy } from '../support/cast.js';

class Card extends FullDto {
  @Trimmed() number;
}
class Cash extends FullDto {}
const payment = DtoUnion('payType', { card: Card, cash: () => Cash, coins: Cash });

test('one frozen input gives the same class twice', () => {
  const input = Object.freeze({ payType: 'card', number: ' 1 ' });
  expect(cast([payment], input)).toBeInstanceOf(Card);
  expect(cast([payment], input)).toStrictEqual(Card.fromArray({ number: '1' }));
});

test('the tag is never an unknown key, and is always in the output', () => {
  expect(output([payment], { payType: 'card', number: '1' }, { unknownKeys: 'reject' })).toEqual({
    payType: 'card',
    number: '1',
  });
  expect(output([payment], { pay_type: 'cash' }, { keyType: 'underscored', unknownKeys: 'reject' })).toEqual({
    pay_type: 'cash',
  });
  expect(
    output([PerItem(), payment], [new Cash(), Card.fromArray({ number: '1' })]).map(({ payType }) => payType),
  ).toEqual(['cash', 'card']);
});

test('a class with two tags keeps the one that was sent, through copies too', () => {
  const Order = dtoWith([payment], { base: FullDto });
  const order = Order.fromArray({ value: { payType: 'coins' } });
  for (const one of [order, order.clone(), Order.fromUnserialized(order.serialize())])
    expect(one.toArray()).toEqual({ value: { payType: 'coins' } });
});

test.each([
  ['cheque', 'unknown_tag'],
  ['constructor', 'unknown_tag'],
  ['__proto__', 'unknown_tag'],
  [['card'], 'unknown_tag'],
  [undefined, 'required'],
])('the tag %j is refused', (payType, code) => {
  expect(issue([payment], { payType })).toMatchObject({ path: ['value', 'payType'], code });
});

test('an assigned record leaves by its tag, or not at all', () => {
  const dto = new (dtoWith([payment]))();
  dto.value = { payType: 'card', number: '1', pin: '1234' };
  expect(dto.toOutboundArray().value).toEqual({ payType: 'card', number: '1' });
  dto.value = { pin: '1234' };
  expect(thrownBy(() => dto.toOutboundArray()).direction).toBe('outbound');
});

test("a member's steps and hooks see the instance itself on output", () => {
  class Weight extends FullDto {
    #unit = '?';
    @Integer() @TransformTo((amount, { dto }) => `${amount} ${dto.unit}`) amount;
    get unit() {
      return this.#unit;
    }
    postLoad() {
      this.#unit = 'kg';
    }
    preOutput(record) {
      record.unit = this.#unit;
    }
  }
  const leaving = output([DtoUnion('kind', { weight: Weight })], { kind: 'weight', amount: '2' });
  expect(leaving).toEqual({ kind: 'weight', amount: '2 kg', unit: 'kg' });
});

test("bad input in a member's Lazy field stays the sender's fault", () => {
  const union = DtoUnion('kind', { late: defineDto({ n: [Lazy(), Integer()] }) });
  expect(thrownBy(() => output([union], { kind: 'late', n: 'x' })).direction).toBe('inbound');
});

test('a key type keeps the sign that a key starts with', () => {
  const input = { '@type': 'cash' };
  expect(output([DtoUnion('@type', { cash: Cash })], input, { keyType: 'underscored' })).toEqual(input);
});

test('a member that has the tag as a field spells it by its own key type', () => {
  const steps = [DtoUnion('petType', { cat: defineDto({ petType: [Trimmed()] }, { keyType: 'underscored' }) })];
  expect(output(steps, { pet_type: 'cat' })).toEqual({ pet_type: 'cat' });
  expect(issue(steps, { petType: 'cat', pet_type: 'dog' })).toMatchObject({
    path: ['value', 'pet_type'],
    code: 'unknown_tag',
  });
  expect(toJsonSchema(dtoWith(steps)).properties.value.required).toEqual(['pet_type']);
});

test('the items of a list that was assigned by mistake are cut down too', () => {
  const dto = Object.assign(new (dtoWith([payment]))(), { value: [{ payType: 'card', number: '1', pin: '2' }] });
  expect(dto.toOutboundArray().value).toEqual([{ payType: 'card', number: '1' }]);
});

test('from carries the tag into a union of other classes', () => {
  const source = dtoWith([payment]).fromArray({ value: { payType: 'card', number: '1' } });
  const Target = dtoWith([DtoUnion('payType', { card: defineDto({ number: [Integer()] }) })]);
  expect(Target.from(source).toOutboundArray().value).toEqual({ payType: 'card', number: 1 });
});

describe('the tag', () => {
  const copies = {
    clone: (card) => card.clone(),
    with: (card) => card.with('number', '1'),
    spread: (card) => ({ ...card }),
    structuredClone: (card) => structuredClone(card),
    assign: (card) => Object.assign(new Card(), card),
    'a new load': (card) => Card.fromArray({ number: card.number }),
  };
  const card = { payType: 'card', number: '1' };

  test.each(Object.keys(copies))('stays on a copy that an outbound step makes by %s', (name) => {
    expect(output([payment, Outbound(), CastTo(copies[name])], card)).toStrictEqual(card);
    expect(output([PerItem(), payment, Outbound(), PerItem(), CastTo(copies[name])], [card])).toStrictEqual([card]);
    expect(JSON.parse(output([payment, Outbound(), CastTo(copies[name]), JsonEncode()], card))).toEqual(card);
  });

  test('is not added to something else that a step makes, and a step changes no instance', () => {
    expect(output([payment, Outbound(), CastTo(({ number }) => ({ number }))], card)).toEqual({ number: '1' });
    const dto = dtoWith([payment, Outbound(), CastTo((one) => Object.assign(one, { number: '*' }))]).fromArray({
      value: card,
    });
    expect([dto.toJSON().value, dto.value.number]).toEqual([{ payType: 'card', number: '*' }, '1']);
  });

  const versions = DtoUnion('v', { 1: Cash, 2: Card, true: defineDto({ n: [] }, { base: FullDto }) });

  test.each([{ v: 1 }, { v: '1' }, { v: 2, number: '7' }, { v: true, n: 0 }])('keeps its type: %j', (value) => {
    const Holder = dtoWith([versions], { base: FullDto });
    const dto = Holder.fromArray({ value });
    const assigned = Object.assign(new Holder(), { value });
    for (const one of [dto, dto.clone(), Holder.fromUnserialized(dto.serialize()), assigned]) {
      expect(one.toArray()).toStrictEqual({ value });
      expect(one.toEntity({})).toStrictEqual({ value });
      expect(dtoWith([versions]).from(one).toJSON()).toStrictEqual({ value });
    }
  });

  test('of a member that was never sent is a number if it looks like one', () => {
    expect(output([versions], new Cash())).toStrictEqual({ v: 1 });
    expect(output([DtoUnion('v', { '01': Cash })], new Cash())).toStrictEqual({ v: '01' });
  });

  test('comes from whichever union of the field has the class', () => {
    const steps = [PerItem([FirstOf([DtoUnion('a', { card: Card }), DtoUnion('b', { cash: Cash })])])];
    const sent = [{ b: 'cash' }, { a: 'card', number: '1' }];
    expect(output(steps, sent)).toStrictEqual(sent);
  });

  test('that is refused has the allowed ones as params, and takes a message', () => {
    const steps = [DtoUnion('type', { card: Card, cash: Cash }, { message: 'pick one of {allowed}' })];
    expect(issue(steps, { type: 'cheque' })).toMatchObject({
      code: 'unknown_tag',
      path: ['value', 'type'],
      params: { allowed: ['card', 'cash'] },
      message: expect.stringMatching(/^pick one of .*card.*cash/),
    });
    expect(issue(steps, { type: 'card' }).message).toBe('is required');
  });
});

test.each([
  ['without outbound steps', []],
  ['with one', [Outbound(), CastTo((member) => member)]],
])("a member's getter runs once on output, %s", (_, steps) => {
  let runs = 0;
  class Counted extends FullDto {
    @Computed() get count() {
      return ++runs;
    }
  }
  expect(output([DtoUnion('kind', { counted: Counted }), ...steps], { kind: 'counted' })).toEqual({
    kind: 'counted',
    count: 1,
  });
  expect(runs).toBe(1);
});
