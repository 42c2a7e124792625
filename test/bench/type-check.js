// Type-checks 300 classes of eight fields, written with defineDto, with Chain and with zod. Build the package first.
// Arguments: the declarations to use in place of dist/index.d.ts, and the ways to run.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const CLASSES = 300;
const ROUNDS = 3;

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Each field as its name, its type, its steps and its zod schema. Names, choices and nested classes differ by class. */
const fieldsOf = (n) => [
  [`id${n}`, 'number', 'Integer(), Assert.Range({ min: 1 })', 'z.coerce.number().int().min(1)'],
  [`name${n}`, 'string', `Trimmed(), Assert.Length({ max: ${n + 1} })`, `z.string().trim().max(${n + 1})`],
  [`email${n}`, 'string | undefined', 'Optional(), Trimmed(), Assert.Email()', 'z.email().optional()'],
  [
    `price${n}`,
    'number',
    'Floating(), Rounded(2)',
    'z.coerce.number().transform((price) => Math.round(price * 100) / 100)',
  ],
  [`paidAt${n}`, 'Date | null', 'Nullable(), DateTime()', 'z.coerce.date().nullable()'],
  [`state${n}`, `'new' | 'done${n}'`, `Enum(['new', 'done${n}'])`, `z.enum(['new', 'done${n}'])`],
  [`tags${n}`, 'string[]', 'PerItem([Trimmed(), Lowercase()])', 'z.array(z.string().trim().toLowerCase())'],
  n % 10 === 0
    ? [`paid${n}`, 'boolean', 'Bool()', 'z.stringbool()']
    : [`parent${n}`, `InstanceType<typeof Dto${n - 1}>`, `Dto(Dto${n - 1})`, `Dto${n - 1}`],
];

const STEPS =
  'Assert, BaseDto, Bool, Chain, DateTime, defineDto, Dto, Enum, Floating, Integer, Lowercase, Nullable, Optional, PerItem, Rounded, Trimmed';
const each = (n, write) => fieldsOf(n).map(write).join('\n');

const WAYS = {
  zod: {
    imports: "import { z } from 'zod';",
    declare: (n) => `export const Dto${n} = z.object({\n${each(n, ([name, , , schema]) => `${name}: ${schema},`)}\n});`,
    cast: 'parse',
  },
  defineDto: {
    imports: `import { ${STEPS} } from 'castchain';`,
    declare: (n) => `export const Dto${n} = defineDto({\n${each(n, ([name, , steps]) => `${name}: [${steps}],`)}\n});`,
    cast: 'fromArray',
  },
  Chain: {
    imports: `import { ${STEPS} } from 'castchain';`,
    declare: (n) =>
      `export class Dto${n} extends BaseDto {\n${each(n, ([name, type, steps]) => `@Chain(${steps}) ${name}!: ${type};`)}\n}`,
    cast: 'fromArray',
  },
};

function sourceOf({ imports, declare, cast }) {
  const use = (n) =>
    `export const total${n}: number = Dto${n}.${cast}({}).price${n} + Dto${n}.${cast}({}).tags${n}.length;`;
  return [imports, ...Array.from({ length: CLASSES }, (_, n) => `${declare(n)}\n${use(n)}`)].join('\n');
}

/** What `tsc --noEmit` does. CPU time is counted, so that other work on the machine matters less. */
function check(file, declarations) {
  const start = process.cpuUsage();
  const program = ts.createProgram([file], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    skipLibCheck: true,
    noEmit: true,
    paths: { castchain: [declarations] },
  });
  const [error] = ts.getPreEmitDiagnostics(program);
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, '\n'));
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, instantiations: program.getInstantiationCount() };
}

function compare(declarations = pathOf('../../dist/index.d.ts'), ...chosen) {
  const folder = pathOf('../../.scratch/type-check');
  mkdirSync(folder, { recursive: true });
  const names = chosen.length > 0 ? chosen : Object.keys(WAYS);
  const results = names.map(() => []);
  for (const name of names) writeFileSync(`${folder}/${name}.ts`, sourceOf(WAYS[name]));
  // Each check has a process of its own, as a build has.
  for (let round = 0; round < ROUNDS; round++) {
    names.forEach((name, index) => {
      const args = [pathOf(import.meta.url), '--check', `${folder}/${name}.ts`, declarations];
      results[index].push(JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })));
    });
  }
  rmSync(folder, { recursive: true });
  const medians = results.map((rounds) => rounds.sort((one, other) => one.seconds - other.seconds)[ROUNDS >> 1]);
  medians.forEach(({ seconds, instantiations }, index) => {
    const ratio = index === 0 ? '' : `, ${(seconds / medians[0].seconds).toFixed(2)} times ${names[0]}'s time`;
    console.log(
      `Type-checking ${CLASSES} classes with ${names[index]}: ${seconds.toFixed(2)} s, ${instantiations} instantiations${ratio}`,
    );
  });
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--check') console.log(JSON.stringify(check(...rest)));
else compare(first, ...rest);
