import type * as t from '@babel/types';
import { bare, fileOf, is, isFunction, isMember, parentOf, type SourceFile } from './ast.js';
import { remembered } from './remembered.js';

/** A name from outside the project. The name of a whole module is `*`. */
export interface External {
  readonly module: string;
  readonly name: string;
}

/** What a name stands for: its declaration, a whole file as its program, or something outside the project. */
type Binding = t.Node | External;

const isExternal = (binding: Binding | undefined): binding is External => binding !== undefined && !('type' in binding);

export const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  is(node, 'Identifier') ? node.name : node.value;

export function declarationOf(node: t.Node | null | undefined): t.Node | undefined {
  const binding = node ? bindingOf(node) : undefined;
  return binding && !isExternal(binding) ? binding : undefined;
}

export function externalOf(node: t.Node | null | undefined): External | undefined {
  const binding = node ? bindingOf(node) : undefined;
  return isExternal(binding) ? binding : undefined;
}

/** Whether the node is this global, such as `Date`, and not something that shadows it. */
export const isGlobal = (node: t.Node | undefined, name: string): boolean =>
  is(node, 'Identifier') && node.name === name && !bindingOf(node);

/** Whether a name would stand for the same thing if it were written at another place. */
export function meansTheSameAt({ name }: t.Identifier, here: t.Node, there: t.Node): boolean {
  const [one, other] = [lookUp(name, here), lookUp(name, there)];
  if (!isExternal(one) || !isExternal(other)) return one === other;
  return one.module === other.module && one.name === other.name;
}

function bindingOf(expression: t.Node): Binding | undefined {
  const node = bare(expression);
  if (is(node, 'Identifier')) return lookUp(node.name, node);
  if (is(node, 'TSQualifiedName')) return memberOf(bindingOf(node.left), node.right.name);
  if (isMember(node) && !node.computed && is(node.property, 'Identifier')) {
    return memberOf(bindingOf(node.object), node.property.name);
  }
  return undefined;
}

function memberOf(owner: Binding | undefined, name: string): Binding | undefined {
  if (!owner) return undefined;
  if (isExternal(owner)) return ['*', 'default'].includes(owner.name) ? { module: owner.module, name } : undefined;
  if (is(owner, 'Program')) return exported(fileOf(owner), name, new Set());
  return is(owner, 'TSModuleDeclaration') && owner.body ? namesIn(owner.body).get(name) : undefined;
}

function lookUp(name: string, from: t.Node): Binding | undefined {
  for (let scope = parentOf(from); scope; scope = parentOf(scope)) {
    // An entry in `namesIn` for every other node too would cost more than all the parsing.
    const declaration = isScope(scope) && namesIn(scope).get(name);
    if (declaration) return followed(declaration);
  }
  return undefined;
}

const SCOPES = new Set([
  'Program',
  'BlockStatement',
  'TSModuleBlock',
  'ForOfStatement',
  'ForInStatement',
  'CatchClause',
]);

const isScope = (node: t.Node) => SCOPES.has(node.type) || 'params' in node;

const namesIn = remembered((scope: t.Node) => new Map(declaredIn(scope)), new WeakMap());

const followed = remembered((declaration: t.Node) => follow(declaration, new Set()), new WeakMap());

type Declared = [name: string, declaration: t.Node][];

function declaredIn(scope: t.Node): Declared {
  if (is(scope, 'Program', 'BlockStatement', 'TSModuleBlock')) {
    // Where a type and a value share a name, the value counts.
    const declared = scope.body.flatMap(declaredBy);
    const isType = ([, node]: Declared[number]) =>
      is(node, 'TSTypeAliasDeclaration', 'TSInterfaceDeclaration', 'TSModuleDeclaration');
    return [...declared.filter(isType), ...declared.filter((entry) => !isType(entry))];
  }
  if (isFunction(scope)) return scope.params.flatMap(boundBy);
  if (is(scope, 'ForOfStatement', 'ForInStatement')) return declaredBy(scope.left);
  return is(scope, 'CatchClause') ? boundBy(scope.param) : [];
}

function declaredBy(node: t.Node | null | undefined): Declared {
  if (is(node, 'ExportNamedDeclaration', 'ExportDefaultDeclaration')) return declaredBy(node.declaration);
  if (is(node, 'ImportDeclaration')) return node.specifiers.map((specifier) => [specifier.local.name, specifier]);
  if (is(node, 'VariableDeclaration')) {
    return node.declarations.flatMap((one): Declared =>
      is(one.id, 'Identifier') ? [[one.id.name, one]] : boundBy(one.id),
    );
  }
  return node && 'id' in node && is(node.id, 'Identifier') ? [[node.id.name, node]] : [];
}

/** The declaration of a parameter, or of a name in a pattern, is its identifier. */
function boundBy(pattern: t.Node | null | undefined): Declared {
  if (is(pattern, 'Identifier')) return [[pattern.name, pattern]];
  if (is(pattern, 'ObjectPattern')) return pattern.properties.flatMap(boundBy);
  if (is(pattern, 'ArrayPattern')) return pattern.elements.flatMap(boundBy);
  if (is(pattern, 'ObjectProperty')) return boundBy(pattern.value);
  if (is(pattern, 'AssignmentPattern')) return boundBy(pattern.left);
  if (is(pattern, 'TSParameterProperty')) return boundBy(pattern.parameter);
  return is(pattern, 'RestElement') ? boundBy(pattern.argument) : [];
}

/** The exports that a search has been through, since barrels may export each other. */
type Seen = Set<string>;

function follow(declaration: t.Node, seen: Seen): Binding | undefined {
  const statement = parentOf(declaration);
  if (!is(statement, 'ImportDeclaration')) return declaration;
  const whole = is(declaration, 'ImportDefaultSpecifier') ? 'default' : '*';
  return importedFrom(
    statement.source,
    is(declaration, 'ImportSpecifier') ? nameOf(declaration.imported) : whole,
    seen,
  );
}

function importedFrom(source: t.StringLiteral, name: string, seen: Seen): Binding {
  const file = fileOf(source).imported(source.value);
  return (file && (name === '*' ? file.program : exported(file, name, seen))) ?? { module: source.value, name };
}

/** Where an export comes from: a name in another file, a name in this one, or an expression. */
type Export = { readonly name: string; readonly source?: t.StringLiteral | null } | t.Node;

const exportsOf = remembered((program: t.Program) => {
  const named = new Map<string, Export>();
  for (const statement of program.body) {
    if (is(statement, 'ExportDefaultDeclaration')) named.set('default', statement.declaration);
    if (!is(statement, 'ExportNamedDeclaration')) continue;
    for (const [name] of declaredBy(statement)) named.set(name, { name });
    for (const specifier of statement.specifiers) {
      const name = is(specifier, 'ExportSpecifier') ? nameOf(specifier.local) : '*';
      named.set(nameOf(specifier.exported), { name, source: statement.source });
    }
  }
  const stars = program.body.flatMap((node) => (is(node, 'ExportAllDeclaration') ? [node.source.value] : []));
  return { named, stars };
}, new WeakMap());

function exported(file: SourceFile, name: string, seen: Seen): Binding | undefined {
  const { named, stars } = exportsOf(file.program);
  const entry = named.get(name);
  if (!entry && stars.length === 0) return undefined;
  const visit = `${name} ${file.path}`;
  if (seen.has(visit)) return undefined;
  seen.add(visit);
  if (!entry) return exportedByStar(file, stars, name, seen);
  if ('type' in entry && !is(entry, 'Identifier')) return entry;
  if ('source' in entry && entry.source) return importedFrom(entry.source, entry.name, seen);
  const declaration = namesIn(file.program).get(entry.name);
  return declaration && follow(declaration, seen);
}

function exportedByStar(file: SourceFile, stars: readonly string[], name: string, seen: Seen): Binding | undefined {
  for (const source of stars) {
    const barrel = file.imported(source);
    const binding = barrel && exported(barrel, name, seen);
    if (binding) return binding;
  }
  return undefined;
}
