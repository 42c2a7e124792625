import { toCents, toList, toSlug } from './helpers.js';

function refuse() {
  throw new Error('bad input');
}

const text = (value) => (typeof value === 'string' ? value : refuse());
const finite = (value) => (Number.isFinite(value) ? value : refuse());
const whole = (value) => (Number.isInteger(value) ? value : refuse());
const flag = (value) => (typeof value === 'boolean' ? value : refuse());
const number = (value) => finite(Number(text(value)));
const integer = (value) => whole(Number(text(value)));
const boolean = (value) => value === 'true' || value === '1' || (value === 'false' || value === '0' ? false : refuse());

function date(value) {
  const parsed = new Date(text(value));
  return Number.isNaN(parsed.getTime()) ? refuse() : parsed;
}

const order = (input) => ({
  id: integer(input.id),
  customer: text(input.customer).trim(),
  note: text(input.note).trim(),
  price: toCents(number(input.price)),
  paid: boolean(input.paid),
  createdAt: date(input.createdAt),
  tags: toList(text(input.tags)),
  address: { street: text(input.address.street), city: text(input.address.city) },
  items: input.items.map((item) => ({ sku: text(item.sku), qty: integer(item.qty) })),
});

const outbound = ({ id, customer, note, price, paid, createdAt, tags, address, items }) => ({
  id,
  customer,
  note,
  price,
  paid,
  createdAt: createdAt.toISOString(),
  tags: tags.join(','),
  address: { street: address.street, city: address.city },
  items: items.map(({ sku, qty }) => ({ sku, qty })),
});

const typed = ({ id, name, email, score, active, bio, rank, address }) => ({
  id: whole(id),
  name: text(name),
  email: text(email),
  score: finite(score),
  active: flag(active),
  bio: text(bio),
  rank: whole(rank),
  address: { city: text(address.city), zip: whole(address.zip), verified: flag(address.verified) },
});

const country = (row) => ({
  name: text(row['name.common']).trim(),
  cca3: text(row.cca3),
  ccn3: row.ccn3 === '' ? null : integer(row.ccn3),
  independent: row.independent === '' ? null : boolean(row.independent),
  landlocked: boolean(row.landlocked),
  capital: toList(text(row.capital)),
  borders: toList(text(row.borders)),
  latlng: toList(text(row.latlng)).map(number),
  area: number(row.area),
});

export const workloads = {
  order: () => order,
  slug: () => (input) => Object.assign(order(input), { title: toSlug(text(input.title)) }),
  outbound: () => outbound,
  typed: () => typed,
  countries: () => country,
};
