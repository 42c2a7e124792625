import {
  ArrayFromCsv,
  ArrayOf,
  Assert,
  BaseDto,
  Bool,
  configure,
  CsvFromArray,
  DateTime,
  defineDto,
  Dto,
  Enum,
  Floating,
  Integer,
  MapFrom,
  Nullable,
  Optional,
  Outbound,
  PerItem,
  Rounded,
  Slug,
  Str,
  Trimmed,
} from 'castchain';
import { ROLES, ZIP } from './helpers.js';

class Address extends BaseDto {
  @Str() street!: string;
  @Str() city!: string;
}

class Item extends BaseDto {
  @Str() sku!: string;
  @Integer() qty!: number;
}

class Order extends BaseDto {
  @Integer() id!: number;
  @Trimmed() customer!: string;
  @Trimmed() note!: string;
  @Rounded(2) price!: number;
  @Bool() paid!: boolean;
  @DateTime() createdAt!: Date;
  @ArrayFromCsv() @Outbound() @CsvFromArray() tags!: string[];
  @Dto(Address) address!: Address;
  @ArrayOf(Item) items!: Item[];
}

class TitledOrder extends Order {
  @Slug() title!: string;
}

class Place extends BaseDto {
  @Str() city!: string;
  @Integer() zip!: number;
  @Bool() verified!: boolean;
}

class User extends BaseDto {
  @Integer() id!: number;
  @Str() name!: string;
  @Str() email!: string;
  @Floating() score!: number;
  @Bool() active!: boolean;
  @Str() bio!: string;
  @Integer() rank!: number;
  @Dto(Place) address!: Place;
}

class Country extends BaseDto {
  @MapFrom('name.common') @Trimmed() name!: string;
  @Str() cca3!: string;
  @Nullable() @Integer() ccn3!: number | null;
  @Nullable() @Bool() independent!: boolean | null;
  @Bool() landlocked!: boolean;
  @ArrayFromCsv() capital!: string[];
  @ArrayFromCsv() borders!: string[];
  @ArrayFromCsv() @PerItem() @Floating() latlng!: number[];
  @Floating() area!: number;
}

class Home extends BaseDto {
  @Str() city!: string;
  @Str() @Assert.Regex(ZIP) zip!: string;
}

class Account extends BaseDto {
  @Str() @Assert.Uuid() id!: string;
  @Str() @Assert.Email() email!: string;
  @Trimmed() @Assert.Length({ min: 1, max: 100 }) name!: string;
  @Integer() @Assert.Range({ min: 0, max: 150 }) age!: number;
  @Enum(ROLES) role!: string;
  @Optional() @Str() bio?: string;
  @Integer() @Assert.Range({ min: 1, max: 100 }) pageSize = 20;
  @Bool() newsletter = false;
  @PerItem([Str(), Assert.Length({ max: 20 })]) tags!: string[];
  @Dto(Home) address!: Home;
}

class Invoice extends BaseDto {
  @Trimmed() customerName!: string;
  @Floating() netAmount!: number;
  @DateTime('dd.MM.yyyy') dueDate!: Date;
  @Bool() paid!: boolean;
}

class Row extends BaseDto {
  @Integer() id!: number;
  @Trimmed() name!: string;
  @Floating() price!: number;
  @Bool() active!: boolean;
}

class RowEntity {}

/** An application has many classes, so the code that they share is no longer tuned to one. */
export function warmOthers() {
  const Nested = defineDto({ label: [Trimmed()], amount: [Floating()] });
  const kinds = [
    [[Integer()], '12'],
    [[Trimmed(), Slug()], ' A b '],
    [[Floating(), Rounded(1)], '1.25'],
    [[Bool()], 'no'],
    [[DateTime()], '2024-05-06T07:08:09Z'],
    [[Str()], 'text'],
    [[Dto(Nested)], { label: 'a', amount: 1.5 }],
    [[ArrayOf(Nested)], [{ label: 'a', amount: '2' }]],
    [[ArrayFromCsv(), PerItem(), Integer(), Outbound(), CsvFromArray()], '1,2'],
    [[Nullable(), Floating()], ''],
    [[Str(), Assert.Email()], 'a@example.com'],
    [[Trimmed(), Assert.Length({ max: 9 }), Assert.Regex(/^t/)], 'text'],
    [[PerItem([Integer(), Assert.Range({ min: 1 })])], [1, 2]],
    [[Enum(['a', 'b'])], 'b'],
  ];
  const others = Array.from({ length: 20 }, (_, index) => {
    const fields = Array.from({ length: 6 }, (_, place) => [
      `field${index}x${place}`,
      kinds[(index + place * 3) % kinds.length],
    ]);
    const input = Object.fromEntries(fields.map(([name, [, value]]) => [name, value]));
    const Class = defineDto(Object.fromEntries(fields.map(([name, [steps]]) => [name, steps])));
    const Defaulted = class extends Class {
      [fields[1][0]] = 0;
    };
    return { Class: Defaulted, good: JSON.parse(JSON.stringify(input)), bad: { ...input, [fields[0][0]]: true } };
  });
  for (let round = 0; round < 2000; round++) {
    for (const { Class, good, bad } of others) {
      Class.fromArray(good).toOutboundArray();
      if (round % 10 === 0) Class.tryFromArray(bad, round % 20 ? { groups: ['a'] } : undefined);
    }
  }
}

export const workloads = {
  api: () => (input) => Account.fromArray(input),
  apiReject: () => (input) => Account.fromArray(input, { unknownKeys: 'reject' }),
  apiPartial: () => (input) => Account.fromArray(input, { partial: true }),
  sheet: () => (input) => Invoice.fromArray(input, { keyType: 'loose', locale: 'de', timeZone: 'Europe/Berlin' }),
  row: () => (input) => Row.fromArray(input),
  query: () => (query) => Row.from(query),
  form: () => (form) => Order.from(form),
  toEntity: () => (row) => row.toEntity(RowEntity),
  order: () => (input) => Order.fromArray(input),
  slug: () => (input) => TitledOrder.fromArray(input),
  outbound: () => (order) => order.toOutboundArray(),
  invalid: () => (input) => Order.tryFromArray(input).issues.map(({ path, message }) => [path, message]),
  noCodegen() {
    configure({ codegen: false });
    return (input) => Order.fromArray(input);
  },
  typed: () => (input) => User.fromArray(input),
  countries: () => (input) => Country.fromArray(input),
};

export function defineAndUse(key, input) {
  class Defined extends BaseDto {
    @Integer() id!: number;
    @Trimmed() customer!: string;
    @Rounded(2) price!: number;
    @Bool() paid!: boolean;
    @DateTime() createdAt!: Date;
    @MapFrom(key) @Trimmed() own!: string;
  }
  return Defined.fromArray(input);
}
