import {
  ArrayFromCsv,
  ArrayOf,
  BaseDto,
  Bool,
  configure,
  CsvFromArray,
  DateTime,
  defineDto,
  Dto,
  Floating,
  Integer,
  MapFrom,
  Nullable,
  Outbound,
  PerItem,
  Rounded,
  Slug,
  Str,
  Trimmed,
} from 'castchain';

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
  ];
  const others = Array.from({ length: 20 }, (_, index) => {
    const fields = Array.from({ length: 6 }, (_, place) => [
      `field${index}x${place}`,
      kinds[(index + place * 3) % kinds.length],
    ]);
    const input = Object.fromEntries(fields.map(([name, [, value]]) => [name, value]));
    const Class = defineDto(Object.fromEntries(fields.map(([name, [steps]]) => [name, steps])));
    return { Class, good: JSON.parse(JSON.stringify(input)), bad: { ...input, [fields[0][0]]: true } };
  });
  for (let round = 0; round < 2000; round++) {
    for (const { Class, good, bad } of others) {
      Class.fromArray(good).toOutboundArray();
      if (round % 10 === 0) Class.tryFromArray(bad);
    }
  }
}

export const workloads = {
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
