import type * as t from '@babel/types';
import { endOf, fileOf, startOf, type SourceFile } from '../source/ast.js';

// Code is generated before its file's imports, line ends and indentation are known, so it holds marks for them.

const ENTRIES = { main: 'castchain', checks: 'castchain/checks', compat: 'castchain/compat' } as const;

export const IMPORT_MARK = /\$castchain\$(main|checks|compat)\$(\w+)/g;
export const NEW_LINE = '\uFDD0';
export const INDENT = '\uFDD1';

const LONGEST_INLINE_LIST = 72;

export const entryOf = (mark: string): string => ENTRIES[mark as keyof typeof ENTRIES];

/** An export of `castchain`, such as `Str` or `Assert.Range`. */
export const main = (name: string): string => `$castchain$main$${name}`;
export const checks = (name: string): string => `$castchain$checks$${name}`;
export const compat = (name: string): string => `$castchain$compat$${name}`;

type Part = string | false | undefined;

const present = (parts: readonly Part[]) => parts.filter((part) => typeof part === 'string');

export const call = (callee: string, ...args: Part[]): string => `${callee}(${present(args).join(', ')})`;

/** An object literal of the entries that are given, or nothing if none is. */
export function object(...entries: Part[]): string | undefined {
  return present(entries).length > 0 ? `{ ${present(entries).join(', ')} }` : undefined;
}

export function list(items: readonly string[]): string {
  const inline = items.join(', ');
  const fits = inline.replace(IMPORT_MARK, '$2').length <= LONGEST_INLINE_LIST && !inline.includes(NEW_LINE);
  if (fits || items.length === 1) return `[${inline}]`;
  const lines = items.map((item) => `${NEW_LINE}${item},`.replaceAll(NEW_LINE, NEW_LINE + INDENT));
  return `[${lines.join('')}${NEW_LINE}]`;
}

export interface Edit {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** Empty text also removes the line, if nothing else is on it. */
  readonly text: string;
}

export const replace = (node: t.Node, text: string): Edit => between(node, startOf(node), endOf(node), text);

export const between = (anchor: t.Node, start: number, end: number, text: string): Edit => ({
  file: fileOf(anchor),
  start,
  end,
  text,
});
