import 'reflect-metadata';
import { Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import * as is from 'class-validator';
import { ROLES, toCents, toList, toSlug, ZIP } from './helpers.js';

const In = (convert) => Transform(({ value }) => convert(value), { toClassOnly: true });
const Out = (convert) => Transform(({ value }) => convert(value), { toPlainOnly: true });
const trim = (text) => text.trim();

class Address {
  street!: string;
  city!: string;
}

class Item {
  sku!: string;
  @Type(() => Number) qty!: number;
}

class Order {
  @Type(() => Number) id!: number;
  @In(trim) customer!: string;
  @In(trim) note!: string;
  @In((text) => toCents(Number(text))) price!: number;
  @In((text) => text === 'true') paid!: boolean;
  @In((text) => new Date(text)) @Out((date) => date.toISOString()) createdAt!: Date;
  @In(toList) @Out((tags) => tags.join(',')) tags!: string[];
  @Type(() => Address) address!: Address;
  @Type(() => Item) items!: Item[];
}

class TitledOrder extends Order {
  @In(toSlug) title!: string;
}

class Place {}

class User {
  @Type(() => Place) address!: Place;
}

class Country {
  @Expose({ name: 'name.common' }) @In(trim) name!: string;
  @Expose() cca3!: string;
  @Expose() @In((text) => (text === '' ? null : Number(text))) ccn3!: number | null;
  @Expose() @In((text) => (text === '' ? null : text === '1')) independent!: boolean | null;
  @Expose() @In((text) => text === '1') landlocked!: boolean;
  @Expose() @In(toList) capital!: string[];
  @Expose() @In(toList) borders!: string[];
  @Expose() @In((text) => toList(text).map(Number)) latlng!: number[];
  @Expose() @Type(() => Number) area!: number;
}

class Home {
  @is.IsString() city!: string;
  @is.Matches(ZIP) zip!: string;
}

class AccountPatch {
  @is.IsUUID() id!: string;
  @is.IsEmail() email!: string;
  @In(trim) @is.Length(1, 100) name!: string;
  @is.IsInt() @is.Min(0) @is.Max(150) age!: number;
  @is.IsIn(ROLES) role!: string;
  @is.IsOptional() @is.IsString() bio?: string;
  @is.IsInt() @is.Min(1) @is.Max(100) pageSize!: number;
  @is.IsBoolean() newsletter!: boolean;
  @is.IsArray() @is.MaxLength(20, { each: true }) tags!: string[];
  @Type(() => Home) @is.ValidateNested() address!: Home;
}

class Account extends AccountPatch {
  pageSize = 20;
  newsletter = false;
}

const validated = (Class, options) => (input) => {
  const instance = plainToInstance(Class, input);
  if (is.validateSync(instance, { whitelist: true, ...options }).length > 0) throw new Error('bad input');
  return instance;
};

// Only the api workloads run class-validator. In the others it checks nothing and reports no issues.
export const workloads = {
  api: () => validated(Account, {}),
  apiReject: () => validated(Account, { forbidNonWhitelisted: true }),
  apiPartial: () => validated(AccountPatch, { skipUndefinedProperties: true }),
  order: () => (input) => plainToInstance(Order, input),
  slug: () => (input) => plainToInstance(TitledOrder, input),
  outbound: () => (order) => instanceToPlain(order),
  typed: () => (input) => plainToInstance(User, input),
  countries: () => (input) => plainToInstance(Country, input, { excludeExtraneousValues: true }),
};
