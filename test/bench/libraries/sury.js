import * as S from 'sury';
import { renamed, ROLES, toCents, toList, toSlug, ZIP } from './helpers.js';

const from = (target) => S.string.with(S.to, target);
const custom = (decode, encode = 'never', source = S.string) => source.with(S.to, S.unknown, { decode, encode });
const list = custom(toList, (items) => items.join(','));
const bit = S.union([S.schema('0').with(S.to, S.schema(false)), S.schema('1').with(S.to, S.schema(true))]);
const blankOr = (schema) => S.union([S.schema('').with(S.to, S.schema(null)), schema]);

const order = {
  id: from(S.int32),
  customer: S.string.with(S.trim),
  note: S.string.with(S.trim),
  price: custom(toCents, 'never', from(S.number)),
  paid: from(S.boolean),
  createdAt: from(S.date),
  tags: list,
  address: { street: S.string, city: S.string },
  items: S.array({ sku: S.string, qty: from(S.int32) }),
};

const leaving = {
  ...order,
  id: S.int32,
  customer: S.string,
  note: S.string,
  price: S.number,
  paid: S.boolean,
  items: S.array({ sku: S.string, qty: S.int32 }),
};

const typed = {
  id: S.int32,
  name: S.string,
  email: S.string,
  score: S.number,
  active: S.boolean,
  bio: S.string,
  rank: S.int32,
  address: { city: S.string, zip: S.int32, verified: S.boolean },
};

const country = {
  'name.common': S.string.with(S.trim),
  cca3: S.string,
  ccn3: blankOr(from(S.int32)),
  independent: blankOr(bit),
  landlocked: bit,
  capital: list,
  borders: list,
  latlng: S.string.with(S.to, S.array(from(S.number)), { decode: toList, encode: 'never' }),
  area: from(S.number),
};

const within = (min, max) => S.int32.with(S.gte, min).with(S.lte, max);

function account(object, isPartial) {
  const withDefault = (schema, value) => (isPartial ? schema : S.optional(schema, value));
  const fields = {
    id: S.uuid,
    email: S.email,
    name: S.string.with(S.trim).with(S.minLength, 1).with(S.maxLength, 100),
    age: within(0, 150),
    role: S.union(ROLES),
    bio: S.optional(S.string),
    pageSize: withDefault(within(1, 100), 20),
    newsletter: withDefault(S.boolean, false),
    tags: S.array(S.string.with(S.maxLength, 20)),
    address: object({ city: S.string, zip: S.string.with(S.pattern, ZIP) }),
  };
  const optional = Object.entries(fields).map(([key, schema]) => [key, S.optional(schema)]);
  return S.parseOrThrow(object(isPartial ? Object.fromEntries(optional) : fields));
}

// It stops at the first bad value, so it has no part in the workload that reads two issues.
export const workloads = {
  api: () => account(S.schema),
  apiReject: () => account((fields) => S.strict(S.schema(fields))),
  apiPartial: () => account(S.schema, true),
  order: () => S.parseOrThrow(S.schema(order)),
  slug: () => S.parseOrThrow(S.schema({ ...order, title: custom(toSlug) })),
  outbound: () => S.encodeOrThrow(S.schema(leaving)),
  typed: () => S.parseOrThrow(S.schema(typed)),
  countries: () => S.parseOrThrow(S.schema(country).with(S.shape, renamed)),
};
