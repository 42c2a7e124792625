// npm run bench [workload ...]. LIBRARIES=castchain,zod narrows the libraries, and PASSES=3 is quicker and rougher.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { BUILT, LIBRARIES } from './libraries.js';

const WORKLOADS =
  'api apiReject apiPartial order slug outbound invalid noCodegen typed countries sheet row query toEntity'.split(' ');
// Two processes of one library differ more than the rounds of one process do.
const PASSES = Number(process.env.PASSES ?? 9);
const ROUNDS = 5;
const START_UP_PASSES = 11;

const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : [...WORKLOADS, 'start-up', 'growth', 'csv', 'type-check'];
const names = process.env.LIBRARIES?.split(',') ?? Object.keys(LIBRARIES);

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

const mediansOf = (samples) => new Map([...samples].map(([name, values]) => [name, median(values)]));

function start(name, workload) {
  const child = fork(pathOf('measure.js'), [LIBRARIES[name], workload]);
  child.on('exit', (code) => code && process.exit(code));
  const ask = async (request) => child.send(request) && (await once(child, 'message'))[0].answer;
  return { name, ask, stop: () => child.disconnect() };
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
  const differing = entrants.filter((name) => digests.get(name) !== digests.get('castchain'));
  if (differing.length > 0) throw new Error(`${workload}: ${differing.join(', ')} gave other values than castchain`);
  return entrants;
}

function printTimes(label, times) {
  const cell = (name) => {
    if (!times.has(name)) return '–';
    const ratio = name === 'castchain' ? '' : ` (${(times.get(name) / times.get('castchain')).toFixed(2)}x)`;
    return Math.round(times.get(name)).toLocaleString('en') + ratio;
  };
  printRow([label, ...names.map(cell)]);
}

/** The processes take short turns, one at a time, so that a slow second of the machine falls on all of them. */
async function runWorkload(workload) {
  const samples = new Map((await entrantsOf(workload)).map((name) => [name, []]));
  for (let pass = 0; pass < PASSES; pass++) {
    const runners = [...samples.keys()].map((name) => start(name, workload));
    for (const { ask } of runners) await ask('warmUp');
    for (let round = 0; round < ROUNDS; round++) {
      for (const { name, ask } of runners) samples.get(name).push(await ask('round'));
    }
    for (const { stop } of runners) stop();
  }
  printTimes(`${workload}, ns`, mediansOf(samples));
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
if (chosen.includes('csv')) console.log(`\n${node(pathOf('csv.js'))}`);
if (chosen.includes('type-check')) console.log(`\n${node(pathOf('type-check.js'))}`);
if (chosen.includes('growth')) console.log(`\n${node('--expose-gc', pathOf('growth.js'), BUILT)}`);
