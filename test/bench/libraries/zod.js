import { DateTime } from 'luxon';
import * as z from 'zod';
import { renamed, ROLES, toCents, toList, toSlug, ZIP } from './helpers.js';

const integer = () => z.coerce.number().int();
const price = () => z.coerce.number().overwrite(toCents);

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

function account(object, isPartial) {
  const withDefault = (schema, value) => (isPartial ? schema : schema.default(value));
  const schema = object({
    id: z.uuid(),
    email: z.email(),
    name: z.string().trim().min(1).max(100),
    age: z.int().min(0).max(150),
    role: z.enum(ROLES),
    bio: z.string().optional(),
    pageSize: withDefault(z.int().min(1).max(100), 20),
    newsletter: withDefault(z.boolean(), false),
    tags: z.array(z.string().max(20)),
    address: object({ city: z.string(), zip: z.string().regex(ZIP) }),
  });
  return isPartial ? schema.partial() : schema;
}

// A second schema with transforms is several times as fast as `encode`.
const leaving = () =>
  z.object({
    id: z.number(),
    customer: z.string(),
    note: z.string(),
    price: z.number(),
    paid: z.boolean(),
    createdAt: z.date().transform((date) => date.toISOString()),
    tags: z.array(z.string()).transform((items) => items.join(',')),
    address: z.object({ street: z.string(), city: z.string() }),
    items: z.array(z.object({ sku: z.string(), qty: z.number() })),
  });

// It is told the exact headers, which castchain has to match loosely.
const invoice = () =>
  z
    .object({
      'Customer Name': z.string().trim(),
      'Net Amount': z
        .string()
        .transform((text) => Number(text.replaceAll('.', '').replace(',', '.')))
        .pipe(z.number()),
      'Due Date': z
        .string()
        .transform((text) =>
          DateTime.fromFormat(text, 'dd.MM.yyyy', { zone: 'Europe/Berlin', locale: 'de' }).toJSDate(),
        )
        .pipe(z.date()),
      Paid: z.stringbool(),
    })
    .transform((row) => ({
      customerName: row['Customer Name'],
      netAmount: row['Net Amount'],
      dueDate: row['Due Date'],
      paid: row.Paid,
    }));

export function workloadsWith(prepare) {
  const parser = (make) => () => {
    const schema = prepare(make());
    return (input) => schema.parse(input);
  };
  return {
    api: parser(() => account(z.object)),
    apiReject: parser(() => account(z.strictObject)),
    apiPartial: parser(() => account(z.object, true)),
    sheet: parser(invoice),
    outbound: parser(leaving),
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
