import {
  ArrayOf,
  CastTo,
  Collection,
  Dto,
  DtoUnion,
  Factory,
  Field,
  FirstOf,
  FullDto,
  Integer,
  Optional,
  Secret,
} from 'castchain';
import { ConventionalMoney, Money } from '../support/money.js';

export class Line extends FullDto {
  @CastTo((euros) => euros * 100) cents;
  @Integer() qty = 1;
}
export class Gift extends FullDto {}
export class Tags extends Array {}

/** The class that the released fixtures were stored from. Add fields; never change one. */
export class Stored extends FullDto {
  @Optional() @Field('any') data;
  @Integer() size = 20;
  @Optional() @ArrayOf(Line) lines;
  @Optional() @DtoUnion('kind', { line: Line, gift: Gift }) extra;
  @Optional() @FirstOf([Dto(Line), Dto(Gift)]) either;
  @Optional() @Field(ConventionalMoney) price;
  @Optional() @Factory(Money, 'parse') fee;
  @Optional() @Collection((items) => Tags.from(items)) tags;
  @Optional() @Field(Secret) token;
}

export const inputs = {
  plain: { data: { a: [1, 'two', null, true] }, size: 20 },
  scalars: {
    data: [new Date(0), 2n ** 64n, NaN, -Infinity, -0, undefined, new Uint8Array([1, 255]), Buffer.from('é')],
  },
  containers: { data: { set: new Set([1n]), map: new Map([[new Date(5), { $: 'Date' }]]) } },
  nested: { lines: [{ cents: 2 }], extra: { kind: 'line', cents: 3, qty: 1 }, either: {} },
  objects: { price: { cents: 1, currency: 'EUR' }, fee: '2 USD', tags: [new Date(0)], token: 'hunter2' },
};

export function original(name) {
  return name === 'partial' ? Stored.fromArray({ data: 1 }, { partial: true }) : Stored.fromArray(inputs[name]);
}
