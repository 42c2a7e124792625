import { createRequire } from 'node:module';
import { parseCommand } from './command.js';
import { HELP } from './help.js';
import { make } from './make/make.js';
import { MAKE_OPTIONS } from './make/options.js';
import { migrate } from './migrate/migrate.js';
import { messageOf } from './mistake.js';
import { escapeInvisible, quote } from './quote.js';

export interface Outcome {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

const OPTIONS = {
  ...MAKE_OPTIONS,
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function run(args: readonly string[], cwd: string): Outcome {
  try {
    if (args[0] === 'migrate') return { exitCode: 0, stdout: migrate(args.slice(1), cwd), stderr: '' };
    const { values, positionals } = parseCommand(args, OPTIONS);
    const [verb, ...rest] = positionals;
    if (values.help || verb === 'help') return { exitCode: 0, stdout: HELP, stderr: '' };
    if (values.version) return { exitCode: 0, stdout: asLines([version()]), stderr: '' };
    if (verb !== 'make') {
      const problem = verb === undefined ? 'no command given' : `unknown command ${quote(verb)}`;
      throw new Error(`${problem}. Write castchain make <Class>, or see castchain --help`);
    }
    const { lines, notes } = make(rest, values, cwd);
    return { exitCode: 0, stdout: asLines(lines), stderr: asLines(notes) };
  } catch (error) {
    return { exitCode: 1, stdout: '', stderr: asLines([`castchain: ${messageOf(error)}`]) };
  }
}

function version(): string {
  // By the package's own name, since the source and the build lie at different depths.
  return (createRequire(import.meta.url)('castchain/package.json') as { version: string }).version;
}

function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${escapeInvisible(line)}\n`).join('');
}
