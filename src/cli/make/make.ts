import { resolve } from 'node:path';
import { within } from '../mistake.js';
import { readText } from '../read-text.js';
import { writeAllOrNothing } from '../write.js';
import { readFolder } from './folder.js';
import { classFromArguments } from './inline.js';
import type { Description } from './model.js';
import { makeCommand, type MakeCommand, type MakeOptions } from './options.js';
import { planFiles } from './plan.js';
import { inferClasses } from './sample/infer.js';
import { parseSample } from './sample/sample.js';
import { describeSchemaFile } from './schema-file.js';

/** Runs `castchain make`. It gives a line for each file, and the notes. */
export function make(positionals: readonly string[], options: MakeOptions, cwd: string) {
  const command = makeCommand(positionals, options);
  const description = describe(command, cwd);
  const folder = readFolder(resolve(cwd, command.dir), command.dir);
  const { files, notes } = planFiles(description.classes, folder, command.force);
  within(`cannot write to ${command.dir}`, () => writeAllOrNothing(folder.path, files));
  return {
    lines: files.map(({ action, fileName }) => `${action} ${folder.show(fileName)}`),
    notes: [...description.notes, ...notes].map((note) => `note: ${note}`),
  };
}

function describe({ source }: MakeCommand, cwd: string): Description {
  if (source.kind === 'arguments') return { classes: [classFromArguments(source.className, source.fields)], notes: [] };
  return within(source.file, () => {
    const path = resolve(cwd, source.file);
    if (source.kind === 'schema') return describeSchemaFile(path, source, cwd);
    return inferClasses(source.className, parseSample(readText(path)));
  });
}
