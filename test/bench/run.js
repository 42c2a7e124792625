// npm run bench [workload ...]. LIBRARIES=castchain,zod narrows the libraries, and PASSES=3 is quicker and rougher.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { BUILT, LIBRARIES } from './libraries.js';

const API = ['api', 'apiReject', 'apiPartial'];
const WORKLOADS = [
  ...API,
  ...API.map((name) => `${name}-repeated`),
  ...'order slug outbound invalid noCodegen typed countries sheet'.split(' '),
];
// castchain's other ways in and out, each beside `fromArray` on the same fields.
const BASELINES = { query: 'row', form: 'order', toEntity: 'row' };
// Two processes of one library differ more than the rounds of one process do.
const PASSES = Number(process.env.PASSES ?? 9);
const ROUNDS = 12;
// After the warm-up, V8 compiles the timing loop anew, which can double a round of any library.
const UNCOUNTED_ROUNDS = 3;
const START_UP_PASSES = 11;

const chosen =
  process.argv.length > 2
    ? process.argv.slice(2)
    : [...WORKLOADS, 'start-up', ...Object.keys(BASELINES), 'growth', 'csv', 'type-check'];
const names = process.env.LIBRARIES?.split(',') ?? Object.keys(LIBRARIES);

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
const rounded = (time) => Math.round(time).toLocaleString('en');
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

const mediansOf = (samples) => new Map([...samples].map(([name, values]) => [name, median(values)]));

function start(name, workload) {
  const child = fork(pathOf('measure.js'), [LIBRARIES[name], workload]);
  child.on('exit', (code) => code && process.exit(code));
  const ask = async (request) => child.send(request) && (await once(child, 'message'))[0].answer;
  return { ask, stop: () => child.disconnect() };
}

/** The libraries that take part, once all of them are known to give the same values. */
async function entrantsOf(workload) {
  const digests = new Map();
  for (const name of names) {
    const { ask, stop } = start(name, workload);
    digests.set(name, await ask('digest'));
    stop();
  }
  const entrants = names.filter((name) => digests.get(name) !== null);
  if (entrants.length === 0) throw new Error(`${workload}: no library takes part`);
  const differing = entrants.filter((name) => digests.get(name) !== digests.get('castchain'));
  if (differing.length > 0) throw new Error(`${workload}: ${differing.join(', ')} gave other values than castchain`);
  return entrants;
}

function printTimes(label, times) {
  const cell = (name) => {
    if (!times.has(name)) return '–';
    const ratio = name === 'castchain' ? '' : ` (${(times.get(name) / times.get('castchain')).toFixed(2)}x)`;
    return rounded(times.get(name)) + ratio;
  };
  printRow([label, ...names.map(cell)]);
}

/** The processes take short turns, one at a time, so that a slow second of the machine falls on all of them. */
async function timeInTurns(entrants) {
  const samples = entrants.map(() => []);
  for (let pass = 0; pass < PASSES; pass++) {
    const runners = entrants.map(([name, workload]) => start(name, workload));
    for (const { ask } of runners) await ask('warmUp');
    for (let round = -UNCOUNTED_ROUNDS; round < ROUNDS; round++) {
      for (const [index, { ask }] of runners.entries()) {
        const time = await ask('round');
        if (round >= 0) samples[index].push(time);
      }
    }
    for (const { stop } of runners) stop();
  }
  return samples.map(median);
}

async function runWorkload(workload) {
  const entrants = await entrantsOf(workload);
  const times = await timeInTurns(entrants.map((name) => [name, workload]));
  printTimes(`${workload}, ns`, new Map(entrants.map((name, index) => [name, times[index]])));
}

async function runBesideFromArray(workloads) {
  console.log('\n| | ns | `fromArray`, ns | Ratio |\n| --- | ---: | ---: | ---: |');
  for (const workload of workloads) {
    const [own, baseline] = await timeInTurns([workload, BASELINES[workload]].map((one) => ['castchain', one]));
    printRow([workload, rounded(own), rounded(baseline), `${(own / baseline).toFixed(1)}x`]);
  }
}

function runStartUp(label, task, addresses) {
  const samples = new Map(['castchain', 'zod'].map((name) => [name, []]));
  for (let pass = 0; pass < START_UP_PASSES; pass++) {
    for (const [name, values] of samples) values.push(Number(node(pathOf('start-up.js'), task, addresses[name])));
  }
  printTimes(`${label}, ms`, mediansOf(samples));
}

const { dependencies } = JSON.parse(readFileSync(pathOf('package.json'), 'utf8'));
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
console.log(
  `${Object.entries(dependencies)
    .map((entry) => entry.join(' '))
    .join(', ')}\n`,
);
printRow(['', ...names]);
printRow(['---', ...names.map(() => '---:')]);
for (const workload of WORKLOADS) if (chosen.includes(workload)) await runWorkload(workload);
if (chosen.includes('start-up')) {
  runStartUp('define 200', 'define', LIBRARIES);
  runStartUp('import', 'import', { castchain: BUILT, zod: 'zod' });
}
const otherWays = chosen.filter((workload) => workload in BASELINES);
if (otherWays.length > 0) await runBesideFromArray(otherWays);
if (chosen.includes('csv')) console.log(`\n${node(pathOf('csv.js'))}`);
if (chosen.includes('type-check')) console.log(`\n${node(pathOf('type-check.js'))}`);
if (chosen.includes('growth')) console.log(`\n${node('--expose-gc', pathOf('growth.js'), BUILT)}`);
