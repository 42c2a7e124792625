import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { parseCommand, type MakeCommand } from './command.js';
import { readFolder } from './make/folder.js';
import { HELP } from './help.js';
import { inferClasses } from './make/sample/infer.js';
import { classFromArguments } from './make/inline.js';
import { messageOf, within } from './mistake.js';
import type { Description } from './make/model.js';
import { planFiles } from './make/plan.js';
import { escapeInvisible } from './quote.js';
import { readText } from './read-text.js';
import { parseSample } from './make/sample/sample.js';
import { classesFromSchema } from './make/schema/schema.js';
import { parseSchemaText } from './make/schema/schema-text.js';
import { writeAllOrNothing } from './write.js';

export interface Outcome {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function run(args: readonly string[], cwd: string): Outcome {
  try {
    const command = parseCommand(args);
    if (command === 'help') return { exitCode: 0, stdout: HELP, stderr: '' };
    if (command === 'version') return { exitCode: 0, stdout: asLines([version()]), stderr: '' };
    return make(command, cwd);
  } catch (error) {
    return { exitCode: 1, stdout: '', stderr: asLines([`castchain: ${messageOf(error)}`]) };
  }
}

function make(command: MakeCommand, cwd: string): Outcome {
  const description = describe(command, cwd);
  const folder = readFolder(resolve(cwd, command.dir), command.dir);
  const { files, notes } = planFiles(description.classes, folder, command.force);
  within(`cannot write to ${command.dir}`, () => writeAllOrNothing(folder.path, files));
  return {
    exitCode: 0,
    stdout: asLines(files.map(({ action, fileName }) => `${action} ${folder.show(fileName)}`)),
    stderr: asLines([...description.notes, ...notes].map((note) => `note: ${note}`)),
  };
}

function describe({ source }: MakeCommand, cwd: string): Description {
  if (source.kind === 'arguments') return { classes: [classFromArguments(source.className, source.fields)], notes: [] };
  return within(source.file, () => {
    const text = readText(resolve(cwd, source.file));
    if (source.kind === 'sample') return inferClasses(source.className, parseSample(text));
    return { classes: classesFromSchema(parseSchemaText(text, source.file), source.className), notes: [] };
  });
}

function version(): string {
  // By the package's own name, since the source and the build lie at different depths.
  return (createRequire(import.meta.url)('castchain/package.json') as { version: string }).version;
}

function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${escapeInvisible(line)}\n`).join('');
}
