// One workload of one library, in a process of its own. It answers the requests of run.js.
import { createHash } from 'node:crypto';
import { asFormData, inputsFor } from './inputs.js';

const ROUND_MS = 20;
const WARM_UP_MS = 400;

const [address, row] = process.argv.slice(2);
const [workload, variant] = row.split('-');
const library = await import(address);

/** The same text for equal values, whatever their classes and the order of their keys. */
function canonical(value) {
  if (value instanceof Date) return ['Date', value.getTime()];
  if (Array.isArray(value)) return value.map(canonical);
  if (typeof value !== 'object' || value === null) return value;
  return Object.keys(value)
    .filter((key) => value[key] !== undefined)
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

const run = library.workloads[workload]?.();
// Some workloads start from what another one gives.
const PREPARE = {
  outbound: () => library.workloads.order(),
  toEntity: () => library.workloads.row(),
  query: () => (input) => new URLSearchParams(input),
  form: () => asFormData,
};
const cast = (run && PREPARE[workload]?.()) ?? ((input) => input);
const inputs = inputsFor(workload, variant === 'repeated').map((input) => cast(input));
// Results stay alive, so that no compiler can leave out the work of making them.
const results = new Array(inputs.length);

const ANSWERS = {
  digest: () => (run ? digestOf(run, inputs) : null),
  warmUp() {
    library.warmOthers?.();
    return nanosecondsPerCall(run, inputs, results, WARM_UP_MS);
  },
  round: () => nanosecondsPerCall(run, inputs, results, ROUND_MS),
};

process.on('message', (request) => process.send({ answer: ANSWERS[request]() }));
