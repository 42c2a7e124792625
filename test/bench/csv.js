// Compares readCsv on a file of 100,000 rows with csv-parse alone, which casts nothing. Build the package first.
import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse';
import { parse as parseSync } from 'csv-parse/sync';
import { readCsv } from '../../dist/csv.js';
import { Bool, DateTime, defineDto, Floating, Integer, Trimmed } from '../../dist/index.js';

const ROWS = 100_000;
const ROUNDS = 7;

const Invoice = defineDto({
  id: [Integer()],
  customerName: [Trimmed()],
  netAmount: [Floating()],
  dueDate: [DateTime()],
  paid: [Bool()],
});

const lineOf = (id) =>
  `${id},${id % 10 ? `Customer ${id}` : `"Müller, Söhne ${id}"`},${id % 9973}.25,2025-0${(id % 9) + 1}-1${id % 10},${id % 2 ? 'yes' : 'no'}\r\n`;

const folder = mkdtempSync(join(tmpdir(), 'castchain-'));
const file = join(folder, 'invoices.csv');
writeFileSync(
  file,
  `ID,Customer Name,Net Amount,Due Date,Paid\r\n${Array.from({ length: ROWS }, (_, id) => lineOf(id)).join('')}`,
);

async function count(rows, isGood) {
  let good = 0;
  for await (const row of rows) if (isGood(row)) good++;
  return good;
}

const WAYS = {
  readCsv: () => count(readCsv(Invoice, createReadStream(file)), (row) => row.ok),
  'csv-parse, streaming objects': () => count(createReadStream(file).pipe(parse({ columns: true })), Boolean),
  'csv-parse, streaming arrays': async () => (await count(createReadStream(file).pipe(parse()), Boolean)) - 1,
  'csv-parse, arrays at once': () => parseSync(readFileSync(file)).length - 1,
};

// The ways take turns, and CPU time is counted, so that other work on the machine meets them alike.
const times = Object.fromEntries(Object.keys(WAYS).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, read] of Object.entries(WAYS)) {
    const start = process.cpuUsage();
    if ((await read()) !== ROWS) throw new Error(`${name} did not read every row`);
    const { user, system } = process.cpuUsage(start);
    times[name].push((user + system) / 1000);
  }
}
rmSync(folder, { recursive: true });

const medianOf = (name) => times[name].toSorted((one, other) => one - other)[ROUNDS >> 1];
for (const name of Object.keys(WAYS)) {
  const ratio =
    name === 'readCsv' ? '' : `; readCsv takes ${(medianOf('readCsv') / medianOf(name)).toFixed(2)} times that`;
  console.log(`${ROWS} CSV rows by ${name}: ${Math.round(medianOf(name))} ms${ratio}`);
}
