import type * as t from '@babel/types';
import { structuredPatch } from 'diff';
import type { Plan } from '../convert/plan.js';
import type { Change } from '../edit/apply.js';
import type { MigrateCommand } from '../options.js';
import type { Survey } from '../read/survey.js';
import { fileOf, is, startOf } from '../source/ast.js';
import type { Project } from '../source/project.js';

export interface Outcome {
  readonly command: MigrateCommand;
  readonly project: Project;
  readonly found: Survey;
  readonly plan: Plan;
  readonly changes: readonly Change[];
  /** A path as the user would write it. */
  readonly show: (path: string) => string;
}

/** `file:line`, in the file as it is on disk once the command has ended. A declaration is where its name is. */
export function placeOf(node: t.Node, { command, changes, show }: Outcome): string {
  const { path, text } = fileOf(node);
  const named = (is(node, 'ClassDeclaration') && node.id) || ('key' in node && node.key) || node;
  const line = text.slice(0, startOf(named)).split('\n').length;
  const change = command.writes ? changes.find((one) => one.path === path) : undefined;
  return `${show(path)}:${change ? lineAfter(change, line) : line}`;
}

function lineAfter({ before, after }: Change, line: number): number {
  const { hunks } = structuredPatch('', '', before, after, '', '', { context: 0 });
  const earlier = hunks.filter(({ oldStart, oldLines }) => oldStart + oldLines <= line);
  return earlier.reduce((moved, { oldLines, newLines }) => moved + newLines - oldLines, line);
}

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
