import * as v from 'valibot';
import { renamed, ROLES, toCents, toList, toSlug, ZIP } from './helpers.js';

const number = v.pipe(v.string(), v.toNumber());
const integer = v.pipe(v.string(), v.toNumber(), v.integer());
const trimmed = v.pipe(v.string(), v.trim());
const boolean = v.pipe(v.string(), v.parseBoolean());
const list = v.pipe(v.string(), v.transform(toList));
const whole = v.pipe(v.number(), v.integer());
const blankOr = (schema) =>
  v.pipe(
    v.string(),
    v.transform((text) => text || null),
    v.nullable(schema),
  );

const order = v.object({
  id: integer,
  customer: trimmed,
  note: trimmed,
  price: v.pipe(v.string(), v.toNumber(), v.transform(toCents)),
  paid: boolean,
  createdAt: v.pipe(v.string(), v.toDate()),
  tags: list,
  address: v.object({ street: v.string(), city: v.string() }),
  items: v.array(v.object({ sku: v.string(), qty: integer })),
});

const typed = v.object({
  id: whole,
  name: v.string(),
  email: v.string(),
  score: v.number(),
  active: v.boolean(),
  bio: v.string(),
  rank: whole,
  address: v.object({ city: v.string(), zip: whole, verified: v.boolean() }),
});

const country = v.object({
  'name.common': trimmed,
  cca3: v.string(),
  ccn3: blankOr(integer),
  independent: blankOr(boolean),
  landlocked: boolean,
  capital: list,
  borders: list,
  latlng: v.pipe(list, v.array(number)),
  area: number,
});

const within = (min, max) => v.pipe(whole, v.minValue(min), v.maxValue(max));

function account(object, isPartial) {
  const withDefault = (schema, value) => (isPartial ? schema : v.optional(schema, value));
  const schema = object({
    id: v.pipe(v.string(), v.uuid()),
    email: v.pipe(v.string(), v.email()),
    name: v.pipe(trimmed, v.minLength(1), v.maxLength(100)),
    age: within(0, 150),
    role: v.picklist(ROLES),
    bio: v.optional(v.string()),
    pageSize: withDefault(within(1, 100), 20),
    newsletter: withDefault(v.boolean(), false),
    tags: v.array(v.pipe(v.string(), v.maxLength(20))),
    address: object({ city: v.string(), zip: v.pipe(v.string(), v.regex(ZIP)) }),
  });
  return v.parser(isPartial ? v.partial(schema) : schema);
}

export const workloads = {
  api: () => account(v.object),
  apiReject: () => account(v.strictObject),
  apiPartial: () => account(v.object, true),
  order: () => v.parser(order),
  slug: () => v.parser(v.object({ ...order.entries, title: v.pipe(v.string(), v.transform(toSlug)) })),
  invalid: () => (input) =>
    v.safeParse(order, input).issues.map(({ path, message }) => [path.map(({ key }) => key), message]),
  noCodegen: () => v.parser(order),
  typed: () => v.parser(typed),
  countries: () => v.parser(v.pipe(country, v.transform(renamed))),
};
