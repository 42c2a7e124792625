import {
  ArrayOf,
  DateTime,
  Factory,
  FailTo,
  Field,
  Serialize,
  TransformerRegistry,
  TransformFrom,
  TransformTo,
} from 'castchain';
import { expect, test } from 'vitest';
import { ConventionalMoney, Money } from '../support/money.js';
import { cast, issue, mistake, output } from '../support/cast.js';

const record = { cents: 5, currency: 'EUR' };

test.each([
  ['by convention', [Field(ConventionalMoney)], record],
  ['by Factory and Serialize', [Factory(Money, 'parse'), Serialize('string')], '5 EUR'],
  [
    'by a Factory function',
    [Factory(Money, ({ cents, currency }) => new Money(cents, currency)), Serialize('array')],
    record,
  ],
  [
    'by transforms',
    [TransformFrom((text) => Money.parse(text)), TransformTo(({ cents, currency }) => `${cents} ${currency}`)],
    '5 EUR',
  ],
])('Money makes the round trip %s', (_, steps, value) => {
  expect(cast(steps, value)).toBeInstanceOf(Money);
  expect(output(steps, value)).toEqual(value);
});

test('Money makes the round trip by the registry', () => {
  TransformerRegistry.addCaster(Money, (text) => Money.parse(text));
  TransformerRegistry.addSerializer(Money, String);
  expect(output([ArrayOf(Money)], ['5 EUR'])).toEqual(['5 EUR']);
});

test('a factory that reads keys gets no scalar past it', () => {
  class Point {
    static fromArray({ x }) {
      return Object.assign(new Point(), { x });
    }
  }
  expect(issue([Field(Point)], 'banana').message).toBe('expected a record for Point, got text');
});

test('Factory passes an instance, and reports what goes wrong', () => {
  const money = Money.parse('5 EUR');
  expect(cast([Factory(Money, 'parse')], money)).toBe(money);
  expect(issue([Factory(Money, 'parse')], 'lots')).toMatchObject({
    code: 'cast_failed',
    cause: new Error('bad amount NaN'),
  });
  expect(issue([Factory(Money, () => null)], 'lots').message).toBe('expected a valid Money');
  expect(mistake([Factory(Money, () => 5), FailTo(null)])).toBe(
    'Dto.value: Factory gave a number. It must return an instance of Money.',
  );
  expect(mistake([Factory(Money, 'pares')])).toContain('static method of Money');
});

test('transforms run per element and skip null', () => {
  expect(output([TransformFrom((n) => n * 2), TransformTo((n) => `${n}!`)], [1, null])).toEqual(['2!', null]);
  expect(issue([TransformFrom((n) => n.trim())], ['a', 1]).path).toEqual(['value', 1]);
  expect(output([DateTime(), TransformTo((text) => text.slice(0, 4))], '2024-05-06')).toBe('2024');
});
