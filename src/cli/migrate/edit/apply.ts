import MagicString from 'magic-string';
import { endOf, parseSource, startOf, type SourceFile } from '../source/ast.js';
import { INDENT, NEW_LINE, type Edit } from './code.js';
import { settleImports } from './imports.js';
import { indentUnitOf, lineEndOf, withBlankLine } from './lines.js';

export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export function changesOf(edits: readonly Edit[]): Change[] {
  const files = [...new Set(edits.map(({ file }) => file))].sort((one, other) => (one.path < other.path ? -1 : 1));
  return files.map((file) => {
    const own = edits.filter((edit) => edit.file === file && (edit.text !== '' || edit.start < edit.end));
    const edited = parseSource(file.path, apply(file, own), file.imported);
    return { path: file.path, before: file.text, after: settleImports(edited, file) };
  });
}

function apply(file: SourceFile, edits: readonly Edit[]): string {
  const output = new MagicString(file.text);
  const written = edits.map(({ text }) => text).join('');
  const removals: [start: number, end: number][] = [];
  for (const { start, end, text } of edits.toSorted((one, other) => one.start - other.start)) {
    const lost = file.comments
      .filter((comment) => startOf(comment) >= start && endOf(comment) <= end)
      .map((comment) => file.text.slice(startOf(comment), endOf(comment)))
      .filter((comment) => !written.includes(comment));
    const code = layOut(lost.map((comment) => comment + NEW_LINE).join('') + text, file.text, start);
    const previous = removals.at(-1);
    if (start === end) output.appendLeft(start, code);
    else if (code !== '') output.update(start, end, text === '' ? code.replace(/\*\/\s+$/, '*/') : code);
    else if (previous && /^[ \t]*$/.test(file.text.slice(previous[1], start))) previous[1] = end;
    else removals.push([start, end]);
  }
  for (const [start, end] of removals) output.remove(...withBlankLine(file.text, start, end));
  return output.toString();
}

function layOut(code: string, text: string, position: number): string {
  const lineStart = text.lastIndexOf('\n', position - 1) + 1;
  const [indentation = ''] = /^[ \t]*/.exec(text.slice(lineStart)) ?? [];
  const lineEnd = lineEndOf(text);
  return code
    .replace(/\r?\n/g, lineEnd)
    .replaceAll(NEW_LINE, lineEnd + indentation)
    .replaceAll(INDENT, indentUnitOf(text));
}
