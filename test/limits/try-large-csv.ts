import { defineDto, Integer, Str } from 'castchain';
import { readCsv, writeCsv } from 'castchain/csv';

const Item = defineDto({ name: [Str()], qty: [Integer()] });
const PADDING = 'x'.repeat(60);

/** About 70 MB, which the heap could not hold. */
async function* millionRows() {
  yield 'name,qty\n';
  for (let start = 0; start < 1e6; start += 1000)
    yield Buffer.from(Array.from({ length: 1000 }, (_, index) => `${PADDING},${start + index}\n`).join(''));
}

async function roundTrip() {
  const heap: number[] = [];
  async function* items() {
    for await (const { value, index } of readCsv(Item, millionRows())) {
      if (index % 250_000 === 249_999) heap.push((gc(), process.memoryUsage().heapUsed));
      yield value;
    }
  }
  let [lines, last] = [0, ''];
  for await (last of writeCsv(Item, items())) lines++;
  return { lines, last: last.replace(PADDING, ''), growth: heap.at(-1) - heap[0] };
}

/** Reads a file that never ends, and tells how it was refused. */
async function endless(start: string, repeated: string) {
  let sent = 0;
  function* chunks() {
    for (yield start; ; sent += repeated.length) yield repeated;
  }
  try {
    for await (const row of readCsv(Item, chunks())) void row;
  } catch (error) {
    return { ...error.issues[0].params, megabytes: Math.round(sent / 1e6) };
  }
}

async function main() {
  const refusals = [
    await endless('name,qty\na,1\n"b,2\n', 'c,3\n'),
    await endless('name,qty\n', ','.repeat(1000)),
    await endless('name,qty\n"', `\n",${','.repeat(1000)}"`),
    await endless('', 'x'.repeat(1000)),
  ];
  console.log(JSON.stringify({ refusals, ...(await roundTrip()) }));
}

void main();
