import type * as t from '@babel/types';
import MagicString from 'magic-string';
import { endOf, is, nodesIn, startOf, textOf, type SourceFile } from '../source/ast.js';
import { nameOf } from '../source/bindings.js';
import { entryOf, IMPORT_MARK } from './code.js';
import { indentUnitOf, lineEndOf, withBlankLine } from './lines.js';

const LONGEST_IMPORT = 80;

const importsOf = (file: SourceFile) => file.program.body.filter((node) => is(node, 'ImportDeclaration'));
const usedNames = (file: SourceFile) => new Set(file.references.map(({ name }) => name));

/** Drops the imports that the edits left unused, and imports what they marked, under another name where it clashes. */
export function settleImports(edited: SourceFile, original: SourceFile): string {
  const output = new MagicString(edited.text);
  const [before, after] = [usedNames(original), usedNames(edited)];
  const isDropped = ({ local: { name } }: { local: t.Identifier }) => before.has(name) && !after.has(name);
  const imports = importsOf(edited);
  const dropped = new Set(
    imports.flatMap(({ specifiers }) => specifiers.filter(isDropped).map(({ local }) => local.name)),
  );
  const taken = new Set([...after, ...declaredNames(edited)].filter((name) => !dropped.has(name)));

  const locals = new Map<string, string>();
  const wanted = new Map<string, string[]>();
  const marks = [...edited.text.matchAll(IMPORT_MARK)].sort((one, other) =>
    (one[2] ?? '') < (other[2] ?? '') ? -1 : 1,
  );
  for (const [mark, entry = '', name = ''] of marks) {
    if (locals.has(mark)) continue;
    const module = entryOf(entry);
    const existing = importedAs(imports, module, name);
    const local = existing ?? freeName(name, taken);
    locals.set(mark, local);
    taken.add(local);
    if (!existing) wanted.set(module, [...(wanted.get(module) ?? []), local === name ? name : `${name} as ${local}`]);
  }

  const statements = [...wanted]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([module, names]) => importText(module, names, edited));
  const lineEnd = lineEndOf(edited.text);
  const emptied = imports.filter(({ specifiers }) => specifiers.length > 0 && specifiers.every(isDropped));
  const [replaced] = statements.length > 0 ? emptied : [];
  for (const node of imports) {
    if (node === replaced)
      output.update(startOf(node), endOf(node), [...commentsIn(node, edited), ...statements].join(lineEnd));
    else if (emptied.includes(node)) removeImport(output, node, edited);
    else if (node.specifiers.some(isDropped)) shorten(output, node, isDropped, edited);
  }
  if (!replaced && statements.length > 0) {
    const anchor = imports.findLast(({ source }) => source.value.startsWith('class-')) ?? imports.at(-1);
    const position = anchor
      ? edited.text.indexOf('\n', endOf(anchor)) + 1
      : startOf(edited.program.body[0] ?? edited.program);
    const isShared = anchor && !/^(?:\/\/|$)/.test(edited.text.slice(endOf(anchor), position || undefined).trim());
    output.appendLeft(isShared ? startOf(anchor) : position, statements.join(lineEnd) + lineEnd);
  }
  return output.toString().replace(IMPORT_MARK, (mark) => locals.get(mark) ?? mark);
}

function declaredNames(file: SourceFile): string[] {
  const idOf = (node: t.Node) => ('id' in node ? node.id : 'local' in node ? node.local : undefined);
  return nodesIn(file.program).flatMap((node) => {
    const id = idOf(node);
    return is(id, 'Identifier') ? [id.name] : [];
  });
}

function importedAs(imports: readonly t.ImportDeclaration[], module: string, name: string): string | undefined {
  return imports
    .filter(({ source, importKind }) => source.value === module && importKind !== 'type')
    .flatMap(({ specifiers }) => specifiers)
    .find((one) => is(one, 'ImportSpecifier') && one.importKind !== 'type' && nameOf(one.imported) === name)?.local
    .name;
}

function freeName(name: string, taken: ReadonlySet<string>): string {
  const alias = /^[A-Z]/.test(name) ? `Cast${name}` : `cast${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  let free = taken.has(name) ? alias : name;
  for (let count = 2; taken.has(free); count++) free = `${alias}${count}`;
  return free;
}

/** An import in the style of the file's first one. */
function importText(module: string, names: readonly string[], file: SourceFile): string {
  const [first] = importsOf(file);
  const mark = first ? textOf(first.source).charAt(0) : "'";
  const tail = ` from ${mark}${module}${mark}${first && !textOf(first).endsWith(';') ? '' : ';'}`;
  const inline = `import { ${names.join(', ')} }${tail}`;
  const lengths = importsOf(file).flatMap((node) =>
    textOf(node)
      .split('\n')
      .filter((line) => line.includes(', '))
      .map(({ length }) => length),
  );
  if (inline.length <= Math.max(LONGEST_IMPORT, ...lengths)) return inline;
  const indentation = indentUnitOf(file.text);
  const lastComma = /,\s*[}\]]/.test(file.text) ? ',' : '';
  const lineEnd = lineEndOf(file.text);
  return ['import {', names.map((name) => indentation + name).join(`,${lineEnd}`) + lastComma, `}${tail}`].join(
    lineEnd,
  );
}

const commentsIn = (node: t.Node, { comments, text }: SourceFile) =>
  comments
    .filter((comment) => startOf(comment) > startOf(node) && endOf(comment) < endOf(node))
    .map((comment) => text.slice(startOf(comment), endOf(comment)));

function removeImport(output: MagicString, node: t.ImportDeclaration, file: SourceFile): void {
  const comments = commentsIn(node, file);
  if (comments.length > 0) output.update(startOf(node), endOf(node), comments.join(lineEndOf(file.text)));
  else output.remove(...withBlankLine(file.text, startOf(node), endOf(node)));
}

type Specifier = t.ImportDeclaration['specifiers'][number];

function shorten(
  output: MagicString,
  node: t.ImportDeclaration,
  isDropped: (one: Specifier) => boolean,
  file: SourceFile,
): void {
  const kept = node.specifiers.filter((one) => !isDropped(one));
  const isPlain = node.importKind !== 'type' && kept.every((one) => is(one, 'ImportSpecifier'));
  const rewritten = importText(node.source.value, kept.map(textOf), file);
  const isShort = isPlain && !rewritten.includes('\n') && commentsIn(node, file).length === 0;
  if (isShort) output.update(startOf(node), endOf(node), rewritten);
  else dropSpecifiers(output, node, isDropped, file.text);
}

function dropSpecifiers(
  output: MagicString,
  { specifiers }: t.ImportDeclaration,
  isDropped: (one: Specifier) => boolean,
  text: string,
): void {
  const lastKept = specifiers.findLast((one) => !isDropped(one));
  const last = specifiers.at(-1);
  const commaAfter = (node: t.Node) => endOf(node) + (/^\s*,/.exec(text.slice(endOf(node)))?.[0].length ?? 0);
  for (const one of specifiers.filter(isDropped)) output.remove(...withBlankLine(text, startOf(one), commaAfter(one)));
  if (last && is(lastKept, 'ImportSpecifier') && last !== lastKept && commaAfter(last) === endOf(last)) {
    output.remove(endOf(lastKept), commaAfter(lastKept));
  }
}
