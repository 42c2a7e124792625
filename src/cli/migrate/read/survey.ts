import { basename } from 'node:path';
import type * as t from '@babel/types';
import { fileOf, is, nodesIn, parentOf, type SourceFile } from '../source/ast.js';
import { nameOf } from '../source/bindings.js';
import type { Project } from '../source/project.js';
import { APP_WORDS, readApp, type App } from './app.js';
import { readCalls, type Call } from './calls.js';
import { classNamedBy, readClass, usesOldLibraries } from './classes.js';
import { OLD_LIBRARIES, oldNameOf, withMember } from './libraries.js';
import { Obstacle, type SourceClass } from './model.js';
import { useOf, type Use } from './uses.js';

export interface Mention {
  readonly node: t.Node;
  readonly use: Exclude<Use, Obstacle>;
}

/** Everything in a project that has to do with class-validator or class-transformer. */
export interface Survey {
  readonly files: readonly SourceFile[];
  /** The classes that have or inherit their decorators, each with the places that mention it. */
  readonly classes: ReadonlyMap<SourceClass, readonly Mention[]>;
  readonly calls: readonly Call[];
  readonly app: App;
  readonly ownPipes: readonly t.Node[];
}

export function survey(project: Project): Survey {
  const files = relevantFiles(project);
  const classes = new Map(files.flatMap(classesOf).map((read) => [read, [] as Mention[]]));
  const { calls, ownPipes } = readCalls(files);
  const inCalls = new Set(calls.filter(({ purpose }) => purpose === 'cast').flatMap(({ names }) => names));
  for (const node of files.flatMap((file) => file.references.map(withMember))) {
    const named = classNamedBy(node);
    const mentions = named && classes.get(named);
    if (!mentions || inCalls.has(node)) continue;
    const use = useOf(node);
    if (use instanceof Obstacle) named.obstacles.push(use);
    else mentions.push({ node, use });
  }
  for (const read of classes.keys()) read.obstacles.push(...unreadableUses(read, project));
  return { files, classes, calls, ownPipes, app: readApp(files) };
}

const classesOf = (file: SourceFile) => file.classes.map(readClass).filter(usesOldLibraries);

/** Starts from the files that name either library, and goes on to all that mention a name which those define. */
function relevantFiles(project: Project): SourceFile[] {
  const files = new Map<string, SourceFile | undefined>();
  const known = new Set<string>();
  for (let words = new Set([...OLD_LIBRARIES, ...APP_WORDS]); words.size > 0;) {
    const added = project.pathsMentioning(words).filter((path) => !files.has(path));
    words.forEach((word) => known.add(word));
    for (const path of added) files.set(path, project.file(path));
    const names = added.flatMap((path) => files.get(path) ?? []).flatMap((file) => namesToFollow(file, known));
    words = new Set(names.filter((name) => !known.has(name)));
  }
  return [...files.keys()].sort().flatMap((path) => files.get(path) ?? []);
}

function namesToFollow(file: SourceFile, known: ReadonlySet<string>): string[] {
  const names = classesOf(file).map(({ name }) => name);
  const usesLibrary = (node: t.Node) =>
    nodesIn(node).some((one) => is(one, 'Identifier') && (oldNameOf(one) !== undefined || isKnownHelper(one, known)));
  for (const statement of file.program.body) {
    const declared = is(statement, 'ExportNamedDeclaration', 'ExportDefaultDeclaration')
      ? statement.declaration
      : statement;
    const parts = is(declared, 'VariableDeclaration')
      ? declared.declarations
      : is(declared, 'FunctionDeclaration')
        ? [declared]
        : [];
    for (const part of parts) if (is(part.id, 'Identifier') && usesLibrary(part)) names.push(part.id.name);
    if (!is(statement, 'ExportNamedDeclaration')) continue;
    for (const specifier of statement.specifiers) {
      const inner = is(specifier, 'ExportSpecifier') ? nameOf(specifier.local) : '';
      const isOld = OLD_LIBRARIES.some((library) => statement.source?.value === library);
      if (isOld || inner === 'default' || known.has(inner) || names.includes(inner))
        names.push(nameOf(specifier.exported));
    }
  }
  // A default export, like everything behind `export *`, is found by the name of its file.
  const hidesNames = (node: t.Node) =>
    (is(node, 'ExportDefaultDeclaration') && names.length > 0) ||
    (is(node, 'ExportAllDeclaration') && OLD_LIBRARIES.some((library) => node.source.value === library));
  return file.program.body.some(hidesNames) ? [...names, importNameOf(file.path)] : names;
}

const isKnownHelper = (node: t.Identifier, known: ReadonlySet<string>) =>
  known.has(node.name) && is(parentOf(node), 'CallExpression');

const importNameOf = (path: string) => basename(path.replace(/(?:[\\/]index)?\.\w+$/, ''));

function unreadableUses(read: SourceClass, project: Project): Obstacle[] {
  return [...project.unreadable]
    .filter(([path]) => project.mentions(path, read.name) && path !== fileOf(read.node).path)
    .map(
      ([path]) =>
        new Obstacle(
          read.node,
          `${basename(path)} mentions it, and cannot be read`,
          'Mend that file, or convert its use of the class by hand.',
        ),
    );
}
