import { type } from 'arktype';
import { renamed, ROLES, toCents, toList, toSlug, ZIP } from './helpers.js';

const list = type('string').pipe(toList);
const bit = type("'0' | '1'").pipe((text) => text === '1');

const order = type({
  id: 'string.integer.parse',
  customer: 'string.trim',
  note: 'string.trim',
  price: type('string.numeric.parse').pipe(toCents),
  paid: type("'true' | 'false'").pipe((text) => text === 'true'),
  createdAt: 'string.date.iso.parse',
  tags: list,
  address: { street: 'string', city: 'string' },
  items: type({ sku: 'string', qty: 'string.integer.parse' }).array(),
});

const typed = type({
  id: 'number.integer',
  name: 'string',
  email: 'string',
  score: 'number',
  active: 'boolean',
  bio: 'string',
  rank: 'number.integer',
  address: { city: 'string', zip: 'number.integer', verified: 'boolean' },
});

const country = type({
  'name.common': 'string.trim',
  cca3: 'string',
  // The codes have leading zeros, which string.integer refuses.
  ccn3: type(/^\d*$/).pipe((text) => (text === '' ? null : Number(text))),
  independent: type("'0' | '1' | ''").pipe((text) => (text === '' ? null : text === '1')),
  landlocked: bit,
  capital: list,
  borders: list,
  latlng: type('string').pipe((text) => toList(text).map(Number), type('number[]')),
  area: type('string').pipe(Number, type('number')),
}).pipe(renamed);

function account(isPartial) {
  const schema = type({
    id: 'string.uuid',
    email: 'string.email',
    name: type('string.trim').to('1 <= string <= 100'),
    age: '0 <= number.integer <= 150',
    role: type.enumerated(...ROLES),
    'bio?': 'string',
    pageSize: `1 <= number.integer <= 100${isPartial ? '' : ' = 20'}`,
    newsletter: `boolean${isPartial ? '' : ' = false'}`,
    tags: '(string <= 20)[]',
    address: { city: 'string', zip: ZIP },
  });
  return isPartial ? schema.partial() : schema;
}

const parser = (schema) => (input) => schema.assert(input);

export const workloads = {
  api: () => parser(account()),
  apiReject: () => parser(account().onDeepUndeclaredKey('reject')),
  apiPartial: () => parser(account(true)),
  order: () => parser(order),
  slug: () => parser(order.merge({ title: type('string').pipe(toSlug) })),
  invalid: () => (input) => Array.from(order(input), ({ path, message }) => [[...path], message]),
  typed: () => parser(typed),
  countries: () => parser(country),
};
