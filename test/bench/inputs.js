import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'csv-parse/sync';

const COUNT = 1000;
const WORDS = 'amber birch cedar delta ember fjord grove harbor indigo juniper kestrel lagoon meadow'.split(' ');

let state = 1;
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
const word = () => WORDS[below(WORDS.length)];
const title = () => word().replace(/^./, (first) => first.toUpperCase());
const many = (make) => Array.from({ length: COUNT }, (_, index) => make(index));

function order(index) {
  return {
    id: String(100_000 + index),
    customer: `  ${title()} ${title()} `,
    note: ` ${word()} ${word()} ${word()}`,
    // No ties, on which the peers' Math.round would give another value.
    price: `${below(500)}.${10 + below(90)}${'12346789'[below(8)]}`,
    paid: below(2) ? 'true' : 'false',
    createdAt: new Date(1_700_000_000_000 + below(2e9) * 13).toISOString(),
    tags: [word(), word(), word()].join(','),
    address: { street: `${below(200)} ${title()} Street`, city: title() },
    items: [0, 1, 2].map(() => ({ sku: `SKU-${below(99_999)}`, qty: String(1 + below(20)) })),
  };
}

const MAKERS = {
  order: () => many(order),
  // One title in ten has accents, and so needs the transliteration tables.
  slug: () =>
    many((index) => ({ ...order(index), title: `${title()} ${index % 10 ? word() : 'crème'} ${title()} ${index}` })),
  invalid: () =>
    many(order).map((input) => ({ ...input, id: word(), items: input.items.with(1, { sku: 'SKU-1', qty: word() }) })),
  typed: () =>
    many((index) => ({
      id: index,
      name: title(),
      email: `${word()}@example.com`,
      score: below(10_000) / 8,
      active: below(2) === 0,
      bio: `${word()} ${word()} ${word()}`,
      rank: -below(100),
      address: { city: title(), zip: below(99_999), verified: below(2) === 0 },
    })),
  countries() {
    const file = createRequire(import.meta.url).resolve('world-countries/dist/countries.csv');
    const rows = parse(readFileSync(file), { columns: true });
    return many((index) => rows[index % rows.length]);
  },
};

/** Each input comes from its own JSON.parse, as a request body does. */
export function inputsFor(workload) {
  return (MAKERS[workload] ?? MAKERS.order)().map((input) => JSON.parse(JSON.stringify(input)));
}
