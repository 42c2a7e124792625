import {
  BaseDto,
  defineDto,
  Dto,
  DtoUnion,
  Encrypted,
  Groups,
  Integer,
  IntersectionType,
  JsonEncode,
  LocalizedNumber,
  Optional,
  Outbound,
  Secret,
  Serialize,
  Str,
  TransformerRegistry,
  TransformTo,
} from 'castchain';
import { describe, expect, test } from 'vitest';
import { dtoWith, output, thrownBy } from '../../support/cast.js';

const leaving = (value) => output([], value);

describe('the order in which a value becomes JSON-safe', () => {
  const withToArray = (Base = Object) =>
    class extends Base {
      toArray() {
        return 'toArray';
      }
    };
  const withToJson = (Base) =>
    class extends Base {
      toJSON() {
        return 'toJSON';
      }
    };

  test('a nested DTO, then lists and records, come before the registry', () => {
    const Inner = dtoWith([Outbound(), Str()]);
    for (const Type of [Inner, Array, Object]) TransformerRegistry.addSerializer(Type, () => 'registry');
    expect(leaving([{ inner: Inner.fromArray({ value: 1 }) }])).toEqual([{ inner: { value: '1' } }]);
  });

  test('the registry comes before dates, bigints and secrets', () => {
    const values = [new Date(0), 1n, new Secret('x')];
    expect(leaving(values)).toEqual(['1970-01-01T00:00:00.000Z', '1', '***']);
    for (const Type of [Date, BigInt, Secret]) TransformerRegistry.addSerializer(Type, () => 'registry');
    expect(leaving(values)).toEqual(['registry', 'registry', 'registry']);
  });

  test('a date comes before a paired toArray, and that before toJSON', () => {
    const paired = (Base) => Object.assign(withToArray(Base), { fromArray() {} });
    expect(leaving(new (paired(Date))(0))).toBe('1970-01-01T00:00:00.000Z');
    expect(leaving(new (paired(withToJson(Object)))())).toBe('toArray');
  });

  test('binary data and toJSON stay, before a lone toArray', () => {
    for (const value of [new Uint8Array(1), Buffer.from('a'), new (withToArray(withToJson(Object)))()])
      expect(leaving(value)).toBe(value);
  });

  test('toArray comes before iteration, and the rest stays', () => {
    const opaque = new (class Opaque {})();
    expect(leaving(new (withToArray(Set))())).toBe('toArray');
    expect(leaving(new Map([[1, new Set([2n])]]))).toEqual({ 1: ['2'] });
    expect(leaving(opaque)).toBe(opaque);
  });
});

test('what would be lost is refused', () => {
  for (const value of [
    new Date(NaN),
    new Map([[{}, 1]]),
    new Map([
      [1, 'a'],
      ['1', 'b'],
    ]),
  ])
    expect(thrownBy(() => leaving(value)).direction).toBe('outbound');
});

test('output shares no list with the instance', () => {
  const list = [1];
  expect(leaving(list)).not.toBe(list);
});

describe("each field of an intersection leaves by its own part's options", () => {
  const German = defineDto(
    {
      netPrice: [Outbound(), LocalizedNumber()],
      payInfo: [DtoUnion('payType', { cash: defineDto({}) })],
      note: [Groups('admin')],
    },
    { keyType: 'underscored', locale: 'de', groups: ['admin'], setters: false },
  );
  class Settings extends BaseDto {
    @Integer() pageSize = 20;
    @Integer() maxAge = 1;
  }
  const Touched = defineDto({}, { base: Settings, touched: true });
  const Plain = defineDto({ grossPrice: [Outbound(), LocalizedNumber('en')], memo: [Groups('admin'), Optional()] });
  const input = { net_price: 1.5, pay_info: { pay_type: 'cash' }, note: 'n', maxAge: 2, grossPrice: 2.5 };
  const dto = () => Object.assign(IntersectionType(German, Touched, Plain).fromArray(input), { memo: 'm' });

  test('on output', () => {
    expect(dto().toOutboundArray()).toStrictEqual({ ...input, net_price: '1,5', grossPrice: '2.5' });
  });

  test('unless the call sets them', () => {
    const options = { keyType: 'default', locale: 'en', groups: [], touched: false } as const;
    expect(dto().toOutboundArray(options)).toStrictEqual({
      netPrice: '1.5',
      payInfo: { payType: 'cash' },
      pageSize: 20,
      maxAge: 2,
      grossPrice: '2.5',
    });
  });

  test('into an entity', () => {
    const called = [];
    const entity = { setNetPrice: () => called.push('net'), setGrossPrice: () => called.push('gross') };
    expect([dto().toEntity(entity).netPrice, called]).toEqual(['1,5', ['gross']]);
  });
});

test.each([
  ['Dto', (options) => [Dto(dtoWith([]), options)], 1],
  ['Encrypted', (options) => [Encrypted({ encrypt: String, decrypt: JSON.parse }, options)], '{'],
  ['JsonEncode', (options) => [Outbound(), JsonEncode(options)], NaN],
  ['Serialize', (options) => [Serialize('array', options)], new Date(0)],
  ['TransformTo', (options) => [TransformTo(JSON.parse, options)], '{'],
])('%s takes a message, and keeps its code', (_, stepsWith, value) => {
  const issueWith = (options?) => thrownBy(() => output(stepsWith(options), value)).issues[0];
  expect(issueWith({ message: 'no good' })).toMatchObject({ message: 'no good', code: issueWith().code });
});
