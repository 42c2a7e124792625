import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { isPlainRecord } from '../../../chain/values.js';
import { escapeInvisible } from '../../quote.js';
import type { Left } from '../convert/plan.js';
import { counted, placeOf, type Outcome } from './outcome.js';
import { setupLines } from './setup.js';

export function report(outcome: Outcome): string {
  const { changes, plan, show } = outcome;
  const diffs = changes.map(({ path, before, after }) =>
    createTwoFilesPatch(`a/${show(path)}`, `b/${show(path)}`, before, after, undefined, undefined, {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    }),
  );
  const sections = [
    section(
      'Left as they are:',
      plan.left.flatMap((left) => leftLines(left, outcome)),
    ),
    section('Worth a look:', noteLines(outcome)),
    summaryLines(outcome),
    plan.converted.length > 0 ? setupLines(outcome) : [],
  ];
  const texts = sections.map((lines) => lines.map((line) => `${escapeInvisible(line)}\n`).join(''));
  return [diffs.join(''), ...texts].filter((text) => text !== '').join('\n');
}

const section = (title: string, lines: readonly string[]) => (lines.length > 0 ? [title, ...lines] : []);

function leftLines({ read, cause }: Left, outcome: Outcome): string[] {
  const heading = `  ${placeOf(read.node, outcome)} ${read.name}`;
  const distinct = cause.obstacles.filter(
    (one, index, all) => all.findIndex(({ message }) => message === one.message) === index,
  );
  const lines = distinct.flatMap(({ node, message, advice }) => [
    `    ${placeOf(node, outcome)}: ${message}.`,
    `      ${advice}`,
  ]);
  if (cause === read) return [heading, ...lines];
  const tie = `    It converts only together with ${cause.name} (${placeOf(cause.node, outcome)}), which stays.`;
  const isListed = outcome.plan.left.some((other) => other.read === cause);
  return isListed ? [heading, `${tie} Deal with that class first.`] : [heading, tie, ...lines];
}

function noteLines(outcome: Outcome): string[] {
  const { command, project, found, plan, show } = outcome;
  const hasConverted = plan.converted.length > 0;
  const implicit = found.app.pipes.filter(
    ({ options }) => isPlainRecord(options?.transformOptions) && options.transformOptions.enableImplicitConversion,
  );
  const notes = [
    ...(command.isImplicit || !hasConverted ? [] : implicit).map(({ node }) => ({
      node,
      message:
        "This pipe has enableImplicitConversion, but --implicit-conversion was not given. Without that flag, '5' is no longer a number.",
    })),
    ...plan.notes,
    ...plan.calls
      .filter(({ validation }) => validation)
      .map(({ node }) => ({
        node,
        message: "The constraints of these errors are now keyed by castchain's issue codes, with its default messages.",
      })),
    ...found.calls
      .filter(({ isBlind }) => isBlind && hasConverted)
      .map(({ node, name }) => ({
        node,
        message: `It is not known which classes this ${name} gets. Make sure that none of them is converted.`,
      })),
  ];
  return [
    ...[...project.unreadable].map(
      ([path, cause]) => `  ${show(path)}: This file was skipped, as it cannot be read: ${cause}`,
    ),
    ...notes.map(({ node, message }) => `  ${placeOf(node, outcome)}: ${message}`),
  ];
}

function summaryLines({ command, plan, changes }: Outcome): string[] {
  const { converted, left, calls } = plan;
  const total = counted(converted.length + left.length, 'class', 'classes');
  if (converted.length + left.length === 0)
    return ['Found no class-validator or class-transformer classes. Nothing to change.'];
  if (converted.length === 0) return [`Converted 0 of ${total}. Nothing to change.`];
  const rewritten = calls.length > 0 ? ` and ${counted(calls.length, 'call')}` : '';
  const done = `${converted.length} of ${total}${rewritten}, in ${counted(changes.length, 'file')}.`;
  return command.writes ? [`Converted ${done}`] : [`Would convert ${done} Add --write to change the files.`];
}
