import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';

export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly program: t.Program;
  readonly comments: readonly t.Comment[];
  /** Every identifier that stands for a declaration, as opposed to a key or a label. */
  readonly references: readonly t.Identifier[];
  readonly classes: readonly t.Class[];
  /** The project's file that an import names, if it names one. */
  readonly imported: (specifier: string) => SourceFile | undefined;
}

type NodeOf<Type extends t.Node['type']> = Extract<t.Node, { type: Type }>;
type Linked = t.Node & { parent?: t.Node; file?: SourceFile };

export function parseSource(path: string, text: string, imported: SourceFile['imported']): SourceFile {
  const { program, comments } = parseEitherWay(text, path.endsWith('x') ? ['jsx'] : []);
  const references: t.Identifier[] = [];
  const classes: t.Class[] = [];
  const file = { path, text, program, comments: comments ?? [], references, classes, imported };
  const link = (node: Linked, parent?: t.Node) => {
    node.parent = parent;
    node.file = file;
    if (isReference(node)) references.push(node);
    if (is(node, 'ClassDeclaration', 'ClassExpression')) classes.push(node);
    for (const child of childrenOf(node)) link(child, node);
  };
  link(program);
  return file;
}

/** TypeScript takes what either of Babel's two decorator grammars does: `@A() [key]` and `@a().b() key`. */
function parseEitherWay(text: string, more: ParserPlugin[]) {
  const parseWith = (grammar: ParserPlugin) =>
    parse(text, {
      sourceType: 'module',
      plugins: ['typescript', grammar, 'decoratorAutoAccessors', ...more],
      errorRecovery: true,
      attachComment: false,
    });
  try {
    return parseWith('decorators');
  } catch {
    return parseWith('decorators-legacy');
  }
}

const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | null)?.type === 'string';

function childrenOf(node: t.Node): t.Node[] {
  const children: t.Node[] = [];
  for (const key in node) {
    const value: unknown = key === 'parent' ? undefined : Reflect.get(node, key);
    for (const child of Array.isArray(value) ? value : [value]) if (isNode(child)) children.push(child);
  }
  return children;
}

export function is<Type extends t.Node['type']>(
  node: t.Node | null | undefined,
  ...types: Type[]
): node is NodeOf<Type> {
  return types.includes(node?.type as Type);
}

export const isFunction = (node: t.Node | null | undefined) =>
  is(node, 'ArrowFunctionExpression', 'FunctionExpression', 'FunctionDeclaration', 'ClassMethod', 'ObjectMethod');

export const isMember = (node: t.Node | null | undefined) => is(node, 'MemberExpression', 'OptionalMemberExpression');

export const parentOf = (node: t.Node): t.Node | undefined => (node as Linked).parent;
export const fileOf = (node: t.Node): SourceFile => (node as Linked).file as SourceFile;
export const startOf = (node: t.Node | t.Comment): number => node.start ?? 0;
export const endOf = (node: t.Node | t.Comment): number => node.end ?? 0;
export const textOf = (node: t.Node): string => fileOf(node).text.slice(startOf(node), endOf(node));

export function ancestorsOf(node: t.Node): t.Node[] {
  const ancestors = [];
  for (let parent = parentOf(node); parent; parent = parentOf(parent)) ancestors.push(parent);
  return ancestors;
}

/** The node and all that it holds. */
export function nodesIn(node: t.Node, nodes: t.Node[] = []): t.Node[] {
  nodes.push(node);
  for (const child of childrenOf(node)) nodesIn(child, nodes);
  return nodes;
}

export const isInside = (inner: t.Node, outer: t.Node): boolean =>
  fileOf(inner) === fileOf(outer) && startOf(inner) >= startOf(outer) && endOf(inner) <= endOf(outer);

export const referencesIn = (node: t.Node): t.Identifier[] =>
  fileOf(node).references.filter((reference) => isInside(reference, node));

const isAssertion = (node: t.Node | undefined) =>
  is(
    node,
    'TSAsExpression',
    'TSSatisfiesExpression',
    'TSNonNullExpression',
    'TSTypeAssertion',
    'TSInstantiationExpression',
  );

/** An expression without the type assertions around it. */
export const bare = (node: t.Node): t.Node => (isAssertion(node) ? bare(node.expression) : node);

/** What a function gives, if its body is that and nothing else. */
export function resultOf(node: t.Node | undefined): t.Node | undefined {
  if (!isFunction(node)) return undefined;
  if (!is(node.body, 'BlockStatement')) return bare(node.body);
  const [only, more] = node.body.body;
  return is(only, 'ReturnStatement') && only.argument && !more ? bare(only.argument) : undefined;
}

function isReference(node: t.Node): node is t.Identifier {
  if (!is(node, 'Identifier')) return false;
  const parent = parentOf(node);
  if (!parent || is(parent, 'ImportSpecifier', 'ImportDefaultSpecifier', 'ImportNamespaceSpecifier')) return false;
  if (isMember(parent)) return parent.object === node || parent.computed;
  if (is(parent, 'TSQualifiedName')) return parent.left === node;
  if (is(parent, 'ExportSpecifier')) return parent.local === node;
  if ('key' in parent && parent.key === node) return 'computed' in parent && parent.computed === true;
  return !('id' in parent && parent.id === node);
}
