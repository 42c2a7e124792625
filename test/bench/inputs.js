import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'csv-parse/sync';
import { ROLES } from './libraries/helpers.js';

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

const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join('');
const twoDigits = (number) => String(number).padStart(2, '0');

/** The optional text and each of the two defaults are sent half of the time. */
function account() {
  return {
    id: `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`,
    email: `${word()}.${word()}@${word()}.com`,
    name: `${title()} ${title()}${below(10) ? '' : ' '}`,
    age: 18 + below(70),
    role: ROLES[below(3)],
    ...(below(2) && { bio: `${word()} ${word()} ${word()}` }),
    ...(below(2) && { pageSize: 1 + below(100) }),
    ...(below(2) && { newsletter: below(2) === 0 }),
    tags: [word(), word(), word()],
    address: { city: title(), zip: String(10_000 + below(89_999)) },
  };
}

const sheetRow = () => ({
  'Customer Name': `${title()} ${title()}`,
  'Net Amount': `${1 + below(99)}.${100 + below(900)},${twoDigits(below(100))}`,
  'Due Date': `${twoDigits(1 + below(28))}.${twoDigits(1 + below(12))}.${2015 + below(12)}`,
  Paid: below(2) ? 'yes' : 'no',
});

const row = (index) => ({ id: String(index), name: title(), price: `${below(500)}.5`, active: String(below(2) === 0) });

const MAKERS = {
  api: () => many(account),
  apiReject: () => many(account),
  apiPartial: () => many(account),
  sheet: () => many(sheetRow),
  row: () => many(row),
  query: () => many(row),
  toEntity: () => many(row),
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

/** Each input comes from its own JSON.parse, as a request body does. With `isRepeated`, all are equal to the first. */
export function inputsFor(workload, isRepeated) {
  const inputs = (MAKERS[workload] ?? MAKERS.order)();
  return inputs.map((input) => JSON.parse(JSON.stringify(isRepeated ? inputs[0] : input)));
}

/** An object as a browser would send it, with names such as `items[0][sku]`. */
export function asFormData(input) {
  const form = new FormData();
  const append = (name, value) => {
    if (typeof value === 'string') form.append(name, value);
    else for (const [key, part] of Object.entries(value)) append(`${name}[${key}]`, part);
  };
  for (const [name, value] of Object.entries(input)) append(name, value);
  return form;
}
