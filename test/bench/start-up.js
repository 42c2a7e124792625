// Times what happens once in a process: the import of a package, or defining and first using 200 classes.
const [task, address] = process.argv.slice(2);

async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function defineMany() {
  const { defineAndUse } = await import(address);
  const input = { id: '1', customer: ' a ', price: '1.234', paid: 'true', createdAt: '2024-05-06T07:08:09Z' };
  return milliseconds(() =>
    Array.from({ length: 200 }, (_, index) => defineAndUse(`key${index}`, { ...input, [`key${index}`]: ' b ' })),
  );
}

console.log(await (task === 'import' ? milliseconds(() => import(address)) : defineMany()));
