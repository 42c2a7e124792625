import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { COMPILER_OPTIONS, PAGES, read, ROOT } from './pages.js';
import { CODES } from '../support/codes.js';
import { ENTRIES } from '../support/entries.js';

const INDEX = 'docs/reference/index.md';

const program = ts.createProgram(
  ENTRIES.map(({ source }) => join(ROOT, source)),
  ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, ROOT).options,
);
const checker = program.getTypeChecker();

function exportsOf(module, prefix = '') {
  return checker.getExportsOfModule(module).flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const name = prefix + alias.name;
    if (symbol.flags & ts.SymbolFlags.ValueModule) return exportsOf(symbol, `${name}.`);
    return {
      name,
      isValue: Boolean(symbol.flags & ts.SymbolFlags.Value),
      comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    };
  });
}

const exported = ENTRIES.map(({ name: entry, source: path }) => [
  entry,
  exportsOf(checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, path)))),
]);
const all = exported.flatMap(([, names]) => names);
const inlineCode = (page) =>
  read(page)
    .replace(/```.*?```/gs, '')
    .match(/`[^`]+`/g) ?? [];

test('the public exports are pinned, since a released name can never go', () => {
  const names = (list, isValue) =>
    list
      .filter((one) => one.isValue === isValue)
      .map(({ name }) => name)
      .sort();
  const actual = Object.fromEntries(
    exported.map(([entry, list]) => [entry, { values: names(list, true), types: names(list, false) }]),
  );
  expect(actual).toEqual(JSON.parse(read('test/docs/exports.json')));
});

test('every export has a doc comment', () => {
  expect(all.filter(({ comment }) => comment === '').map(({ name }) => name)).toEqual([]);
});

test('the index lists just the exports, each beside a page that speaks of it', () => {
  const listed = [...read(INDEX).matchAll(/^\| \[.*?\]\(([^)#]*).*?\) \|(.*)/gm)].flatMap(([, page, cells]) =>
    (cells.match(/[\w.]+/g) ?? []).map((name) => ({ name, page: join(dirname(INDEX), page) })),
  );
  const namesOf = (list) => list.map(({ name }) => name).sort();
  expect(namesOf(listed)).toEqual(namesOf(all));
  const isMentioned = ({ name, page }) => new RegExp(`\\b${name}\\b`).test(inlineCode(page).join(' '));
  expect(listed.filter((entry) => !isMentioned(entry))).toEqual([]);
});

test('the table of codes lists just the codes that the source has', () => {
  const table = /## Codes(.*?)\n## /s.exec(read('docs/reference/errors.md'))[1];
  const listed = table.match(/^\| `[^|]*/gm).flatMap((cell) => cell.match(/[a-z_\d]+/g));
  expect(new Set(listed)).toEqual(CODES);
});

test('every link between pages leads to a file and a heading, and the README or the index links every page', () => {
  const anchorsOf = (page) =>
    read(page)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      expect(existsSync(join(ROOT, target)), `${page} links to ${target}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page} links to ${target}`).toContain(anchor);
    }
  }
  const isLinked = (page) =>
    read('README.md').includes(`(${page})`) || read(INDEX).includes(`(${page.replace('docs/reference/', '')})`);
  expect(PAGES.slice(1).filter((page) => !isLinked(page))).toEqual([]);
});
