// npm run bench [workload ...]. LIBRARIES=castchain,zod narrows the libraries.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { BUILT, LIBRARIES } from './libraries.js';

const WORKLOADS = ['order', 'slug', 'outbound', 'invalid', 'noCodegen', 'typed', 'countries'];
const PASSES = 3;
const START_UP_PASSES = 11;

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...WORKLOADS, 'start-up', 'growth'];
const names = process.env.LIBRARIES?.split(',') ?? Object.keys(LIBRARIES);

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const measure = (task, name, workload) => JSON.parse(node(pathOf('measure.js'), task, LIBRARIES[name], workload));
const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** The libraries take turns, so that a slow minute of the machine falls on all of them. */
function inTurns(entrants, passes, sample) {
  const samples = new Map(entrants.map((name) => [name, []]));
  for (let pass = 0; pass < passes; pass++) for (const name of entrants) samples.get(name).push(...sample(name));
  return new Map(entrants.map((name) => [name, median(samples.get(name))]));
}

function printTimes(label, times) {
  const cell = (name) => {
    if (!times.has(name)) return '–';
    const ratio = name === 'castchain' ? '' : ` (${(times.get(name) / times.get('castchain')).toFixed(2)}x)`;
    return Math.round(times.get(name)).toLocaleString('en') + ratio;
  };
  printRow([label, ...names.map(cell)]);
}

function runWorkload(workload) {
  const digests = new Map(names.map((name) => [name, measure('check', name, workload)]));
  const entrants = names.filter((name) => digests.get(name) !== null);
  const differing = entrants.filter((name) => digests.get(name) !== digests.get('castchain'));
  if (differing.length > 0) throw new Error(`${workload}: ${differing.join(', ')} gave other values than castchain`);
  printTimes(
    `${workload}, ns`,
    inTurns(entrants, PASSES, (name) => measure('time', name, workload)),
  );
}

function runStartUp() {
  const time = (task, addresses) =>
    inTurns(['castchain', 'zod'], START_UP_PASSES, (name) => [
      Number(node(pathOf('start-up.js'), task, addresses[name])),
    ]);
  printTimes('define 200, ms', time('define', LIBRARIES));
  printTimes('import, ms', time('import', { castchain: BUILT, zod: 'zod' }));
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
for (const workload of WORKLOADS) if (chosen.includes(workload)) runWorkload(workload);
if (chosen.includes('start-up')) runStartUp();
if (chosen.includes('growth')) console.log(`\n${node('--expose-gc', pathOf('growth.js'), BUILT)}`);
