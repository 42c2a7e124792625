// Checks or times one workload of one library, in a process of its own.
import { createHash } from 'node:crypto';
import { inputsFor } from './inputs.js';

const ROUNDS = 7;
const ROUND_MS = 50;
const WARM_UP_MS = 400;

const [task, address, workload] = process.argv.slice(2);
const library = await import(address);

/** The same text for equal values, whatever their classes and the order of their keys. */
function canonical(value) {
  if (value instanceof Date) return ['Date', value.getTime()];
  if (Array.isArray(value)) return value.map(canonical);
  if (typeof value !== 'object' || value === null) return value;
  return Object.keys(value)
    .sort()
    .map((key) => [key, canonical(value[key])]);
}

function digestOf(run, inputs) {
  // The libraries word their issues differently, so those are compared by path.
  const comparable = (result) => (workload === 'invalid' ? result.map(([path]) => path).sort() : canonical(result));
  return createHash('sha256')
    .update(JSON.stringify(inputs.map((input) => comparable(run(input)))))
    .digest('hex');
}

function nanosecondsPerCall(run, inputs, results, milliseconds) {
  const start = performance.now();
  let calls = 0;
  while (performance.now() - start < milliseconds) {
    for (let index = 0; index < inputs.length; index++) results[index] = run(inputs[index]);
    calls += inputs.length;
  }
  return ((performance.now() - start) * 1e6) / calls;
}

function measure() {
  const run = library.workloads[workload]?.();
  if (!run) return null;
  const parsed = inputsFor(workload);
  const cast = workload === 'outbound' && library.workloads.order();
  const inputs = cast ? parsed.map((input) => cast(input)) : parsed;
  if (task === 'check') return digestOf(run, inputs);
  library.warmOthers?.();
  // Results stay alive, so that no compiler can leave out the work of making them.
  globalThis.results = new Array(inputs.length);
  nanosecondsPerCall(run, inputs, globalThis.results, WARM_UP_MS);
  return Array.from({ length: ROUNDS }, () => nanosecondsPerCall(run, inputs, globalThis.results, ROUND_MS));
}

console.log(JSON.stringify(measure()));
