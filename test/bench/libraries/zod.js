import * as z from 'zod';
import { renamed, toCents, toList, toSlug } from './helpers.js';

const integer = () => z.coerce.number().int();
const price = () => z.coerce.number().overwrite(toCents);
const date = () =>
  z.codec(z.iso.datetime(), z.date(), { decode: (text) => new Date(text), encode: (value) => value.toISOString() });
const list = () => z.codec(z.string(), z.array(z.string()), { decode: toList, encode: (items) => items.join(',') });

const order = () =>
  z.object({
    id: integer(),
    customer: z.string().trim(),
    note: z.string().trim(),
    price: price(),
    paid: z.stringbool(),
    createdAt: z.coerce.date(),
    tags: z.string().transform(toList),
    address: z.object({ street: z.string(), city: z.string() }),
    items: z.array(z.object({ sku: z.string(), qty: integer() })),
  });

const typed = () =>
  z.object({
    id: z.int(),
    name: z.string(),
    email: z.string(),
    score: z.number(),
    active: z.boolean(),
    bio: z.string(),
    rank: z.int(),
    address: z.object({ city: z.string(), zip: z.int(), verified: z.boolean() }),
  });

const blankOr = (schema) => z.preprocess((value) => (value === '' ? null : value), schema.nullable());

const country = () =>
  z
    .object({
      'name.common': z.string().trim(),
      cca3: z.string(),
      ccn3: blankOr(integer()),
      independent: blankOr(z.stringbool()),
      landlocked: z.stringbool(),
      capital: z.string().transform(toList),
      borders: z.string().transform(toList),
      latlng: z.string().transform(toList).pipe(z.array(z.coerce.number())),
      area: z.coerce.number(),
    })
    .transform(renamed);

export function workloadsWith(prepare) {
  const parser = (make) => () => {
    const schema = prepare(make());
    return (input) => schema.parse(input);
  };
  return {
    order: parser(order),
    slug: parser(() => order().extend({ title: z.string().transform(toSlug) })),
    invalid() {
      const schema = prepare(order());
      return (input) => schema.safeParse(input).error.issues.map(({ path, message }) => [path, message]);
    },
    typed: parser(typed),
    countries: parser(country),
  };
}

const plain = workloadsWith((schema) => schema);

export const workloads = {
  ...plain,
  outbound() {
    const item = z.object({ sku: z.string(), qty: z.int() });
    const scalars = { id: z.int(), customer: z.string(), note: z.string(), price: z.number(), paid: z.boolean() };
    const schema = order().extend({ ...scalars, createdAt: date(), tags: list(), items: z.array(item) });
    return (value) => schema.encode(value);
  },
  noCodegen() {
    z.config({ jitless: true });
    return plain.order();
  },
};

export function defineAndUse(key, input) {
  const shape = {
    id: integer(),
    customer: z.string().trim(),
    price: price(),
    paid: z.stringbool(),
    createdAt: z.coerce.date(),
  };
  return z.object({ ...shape, [key]: z.string().trim() }).parse(input);
}
