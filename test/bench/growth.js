// Shows that time grows in proportion to a list's length, and that castRows holds memory flat.
const { ArrayOf, castRows, defineDto, Integer, Trimmed } = await import(process.argv[2]);

const Item = defineDto({ sku: [Trimmed()], qty: [Integer()] });
const Order = defineDto({ items: [ArrayOf(Item)] });
const row = (index) => ({ sku: `SKU-${index}`, qty: String(index) });

function nanosecondsPerItem(length) {
  const input = { items: Array.from({ length }, (_, index) => row(index)) };
  const rounds = Array.from({ length: 7 }, () => {
    globalThis.gc();
    const start = performance.now();
    globalThis.result = Order.fromArray(input);
    return ((performance.now() - start) * 1e6) / length;
  });
  return Math.round(rounds.sort((one, other) => one - other)[3]);
}

async function* stream(length) {
  for (let index = 0; index < length; index++) yield index % 100 ? row(index) : { sku: [], qty: 'bad' };
}

const heap = [];
for await (const { index } of castRows(Item, stream(1_000_000))) {
  if ((index + 1) % 250_000 > 0) continue;
  globalThis.gc();
  heap.push(`${(process.memoryUsage().heapUsed / 1e6).toFixed(1)} MB`);
}

for (const length of [100_000, 500_000, 1_000_000])
  console.log(`One list of ${length} DTOs: ${nanosecondsPerItem(length)} ns per item`);
console.log(`Heap after each 250,000 of a million streamed rows: ${heap.join(', ')}`);
