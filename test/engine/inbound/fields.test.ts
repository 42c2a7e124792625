import {
  ArrayFromCsv,
  BaseDto,
  Bool,
  CastTo,
  CsvFromArray,
  defineDto,
  Dto,
  fail,
  FailNextTo,
  FailTo,
  Floating,
  fromArray,
  IfNull,
  Integer,
  JsonDecode,
  MapFrom,
  MapTo,
  Nullable,
  NullIf,
  Optional,
  Outbound,
  PerItem,
  Rounded,
  Slug,
  Str,
  toOutboundArray,
  TransformFrom,
  Trimmed,
  Wrap,
} from 'castchain';
import { describe, expect, test, vi } from 'vitest';
import { cast, issue, output, summary } from '../../support/cast.js';

test('the opening example', () => {
  class AddressDto extends BaseDto {
    @Trimmed() city;
  }
  class ProductDto extends BaseDto {
    @Trimmed() @Slug() slug;
    @ArrayFromCsv() @PerItem(2) @Floating() @Rounded(2) @Outbound() @CsvFromArray(';') prices;
    @JsonDecode() @Dto(AddressDto) @FailTo(null) address = null;
    @FailNextTo('n/a') @Floating() weight;
  }
  const product = ProductDto.fromArray({ slug: ' Crème Brûlée ', prices: '10,12.45533,0', address: '{', weight: '?' });
  expect(product.prices).toEqual([10, 12.46, 0]);
  expect(product.toOutboundArray()).toStrictEqual({
    slug: 'creme-brulee',
    prices: '10;12.46;0',
    address: null,
    weight: 'n/a',
  });
  expect(JSON.stringify(product)).toBe(JSON.stringify(product.toOutboundArray()));
});

test('steps run in reading order, once, and in their own direction', () => {
  const mark = (letter, options = {}) => CastTo((text) => text + letter, options);
  const shared = mark('!');
  class Ordered {
    @mark('a') @mark('X', { outbound: true }) @mark('b') @shared @Outbound() @mark('Y') @shared text;
    @shared other;
    undecorated = 'mine';
  }
  const dto = fromArray(Ordered, { text: '', other: '', undecorated: 'theirs' });
  expect({ ...dto }).toEqual({ text: 'ab!', other: '!', undecorated: 'mine' });
  expect(toOutboundArray(dto)).toEqual({ text: 'ab!XY!', other: '!' });
});

test('a subclass inherits fields, and decorating one again replaces it', () => {
  class Parent extends BaseDto {
    @MapFrom('A') @Integer() a;
    @Integer() b;
  }
  class Middle extends Parent {}
  class Child extends Middle {
    @Str() a = 'none';
    @Bool() c;
  }
  expect(Child.fromArray({ A: 1, a: 2, b: '3', c: 1 }).toOutboundArray()).toEqual({ a: '2', b: 3, c: true });
  expect(Parent.fromArray({ A: 1, b: '3', c: 1 }).toOutboundArray()).toEqual({ a: 1, b: 3 });
});

describe('absent, null and blank', () => {
  class Row extends BaseDto {
    @Integer() required;
    @Optional() @Integer() optional;
    @Nullable() @Integer() nullable;
    @Integer() size = 'twenty';
    @Integer() none = null;
  }
  const least = { required: 1, nullable: 1 };

  test('absent gives the initializer, uncast, or an issue', () => {
    expect(Row.fromArray({ ...least, size: undefined }).toOutboundArray()).toStrictEqual({
      ...least,
      size: 'twenty',
      none: null,
    });
    expect(summary(Row.tryFromArray({}).issues)).toEqual(['required: required', 'nullable: required']);
  });

  test('null needs Nullable or a null initializer', () => {
    const nulls = { required: null, optional: null, nullable: null, size: null, none: null };
    expect(summary(Row.tryFromArray(nulls).issues)).toEqual([
      'required: invalid_type',
      'optional: invalid_type',
      'size: invalid_type',
    ]);
  });

  test('blank is null, absent or an issue', () => {
    const blanks = { optional: '', nullable: ' ', size: '', none: '' };
    expect(Row.fromArray({ ...blanks, required: 1 }).toOutboundArray()).toStrictEqual({
      required: 1,
      nullable: null,
      size: 'twenty',
      none: null,
    });
    expect(summary(Row.tryFromArray({ ...blanks, required: '' }).issues)).toEqual(['required: blank']);
    expect(summary(Row.tryFromArray(blanks, { partial: true }).issues)).toEqual(['optional: blank', 'size: blank']);
    expect(issue([Optional(), Dto(Row)], { ...least, required: '' }).code).toBe('blank');
    expect(cast([Optional(), Trimmed()], ' ')).toBe('');
  });

  test('on a nullable field null skips all but the steps made for it', () => {
    const seen = vi.fn((value) => value);
    expect(cast([Nullable(), Trimmed(), NullIf(''), CastTo(seen), Integer()], ' ')).toBe(null);
    expect(cast([Nullable(), Trimmed(), Wrap([IfNull('5')]), Integer()], null)).toBe(5);
    expect(output([Nullable(), Outbound(), CastTo(seen), IfNull('-')], null)).toBe('-');
    expect(seen).not.toHaveBeenCalled();
  });

  test('elsewhere a null that comes through unchanged is refused', () => {
    for (const steps of [[], [CastTo((value) => value)], [NullIf('')], [TransformFrom(String)]])
      expect(issue(steps, null).message).toBe('expected a value, got null');
    expect(cast([NullIf('')], '')).toBe(null);
  });
});

test('a field with no step takes its value as it is', () => {
  const id = new (class ObjectId {})();
  expect(cast([MapTo('value')], id)).toBe(id);
  expect(output([MapTo('value')], id)).toBe(id);
});

test('an accessor can be a field, and an entity can be input', () => {
  class Celsius extends BaseDto {
    #degrees;
    @Floating() get degrees() {
      return this.#degrees;
    }
    set degrees(value) {
      this.#degrees = value;
    }
  }
  expect(
    Celsius.fromArray(
      new (class Reading {
        get degrees() {
          return '1.5';
        }
      })(),
    ).toOutboundArray(),
  ).toEqual({ degrees: 1.5 });
});

test('the context has the instance being filled or exported, never a stale one', () => {
  const seen = [];
  const spy = (options = {}) => CastTo((value, context) => (seen.push(context), value), options);
  const Inner = defineDto({ n: [spy()] });
  const dto = defineDto({ before: [spy()], inner: [Dto(Inner)], after: [spy(), spy({ outbound: true })] }).fromArray(
    { before: 1, inner: { n: 1 }, after: 1 },
    { locale: 'de', timeZone: 'Asia/Tokyo', context: 0 },
  );
  dto.toOutboundArray();
  expect(seen.map((context) => [dto, dto.inner].indexOf(context.dto))).toEqual([0, 1, 0, 0]);
  expect(seen[1]).toMatchObject({ locale: 'de', timeZone: 'Asia/Tokyo', data: 0 });
});

test('postLoad may change or refuse the instance, and preOutput the record', () => {
  class Span extends BaseDto {
    @Integer() from;
    @Integer() to;
    postLoad() {
      if (this.from < 0) throw new Error('negative');
      if (this.to < this.from) return fail('must not be before from', { code: 'order' }).at('to');
      this.to += 1;
    }
    preOutput(record) {
      return { ...record, length: this.to - this.from };
    }
  }
  expect(output([Dto(Span)], { from: 1, to: 2 })).toEqual({ from: 1, to: 3, length: 2 });
  expect(issue([Dto(Span)], { from: 2, to: 1 })).toStrictEqual({
    path: ['value', 'to'],
    code: 'order',
    message: 'must not be before from',
    dto: 'Span',
  });
  expect(summary(Span.tryFromArray({ from: -1, to: 'x' }).issues)).toEqual(['to: invalid_number']);
  expect(Span.tryFromArray({ from: -1, to: 1 }).issues[0]).toMatchObject({
    code: 'cast_failed',
    cause: new Error('negative'),
  });
});
