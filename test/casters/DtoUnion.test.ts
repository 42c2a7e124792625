import { DtoUnion, FullDto, PerItem, Trimmed } from 'castchain';
import { expect, test } from 'vitest';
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
