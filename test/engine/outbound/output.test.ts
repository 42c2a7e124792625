import { Outbound, Secret, Str, TransformerRegistry } from 'castchain';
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
