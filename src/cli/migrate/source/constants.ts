import type * as t from '@babel/types';
import { bare, is, isMember, parentOf } from './ast.js';
import { declarationOf, nameOf } from './bindings.js';

/** Stands for a value that only running the code would tell. */
export const UNKNOWN = Symbol('unknown');

// Constants may refer to each other in a circle.
const DEEPEST = 20;

/** The expression that a constant, an enum's member or a constant object's property was given. */
export function expressionOf(expression: t.Node, depth = 0): t.Node {
  const node = bare(expression);
  if (depth > DEEPEST) return node;
  const declaration = declarationOf(node);
  if (is(declaration, 'TSEnumDeclaration')) return declaration;
  const given = declaration ? initializerOf(declaration) : isMember(node) ? memberValueOf(node, depth) : undefined;
  return given ? expressionOf(given, depth + 1) : node;
}

function initializerOf(declaration: t.Node): t.Node | null | undefined {
  const statement = parentOf(declaration);
  if (is(statement, 'ExportDefaultDeclaration'))
    return declaration.type.endsWith('Declaration') ? undefined : declaration;
  const isConstant = is(statement, 'VariableDeclaration') && statement.kind === 'const';
  return isConstant && is(declaration, 'VariableDeclarator') ? declaration.init : undefined;
}

function memberValueOf(
  node: t.MemberExpression | t.OptionalMemberExpression,
  depth: number,
): t.Node | null | undefined {
  const owner = expressionOf(node.object, depth + 1);
  const key = keyOf(node.property, node.computed);
  if (is(owner, 'TSEnumDeclaration')) return owner.members.find(({ id }) => nameOf(id) === key)?.initializer;
  return key === undefined ? undefined : propertiesOf(owner)?.get(key);
}

export function keyOf(key: t.Node, isComputed: boolean | null | undefined): string | undefined {
  if (!isComputed && is(key, 'Identifier')) return key.name;
  const value = constantOf(key);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** The properties of an object whose keys are all known. No argument at all has none. */
export function propertiesOf(expression: t.Node | undefined, depth = 0): ReadonlyMap<string, t.Node> | undefined {
  const properties = new Map<string, t.Node>();
  if (isLeftOut(expression)) return properties;
  const node = expression && expressionOf(expression);
  if (!is(node, 'ObjectExpression') || depth > DEEPEST) return undefined;
  for (const property of node.properties) {
    if (is(property, 'SpreadElement')) {
      const spread = propertiesOf(property.argument, depth + 1);
      if (!spread) return undefined;
      spread.forEach((value, key) => properties.set(key, value));
      continue;
    }
    const key = keyOf(property.key, property.computed);
    if (key === undefined) return undefined;
    properties.set(key, is(property, 'ObjectProperty') ? property.value : property);
  }
  return properties;
}

export const isLeftOut = (node: t.Node | undefined): boolean =>
  !node || (is(node, 'Identifier') && node.name === 'undefined');

/** What an expression gives, with `UNKNOWN` for each part that is no constant. */
export function constantOf(expression: t.Node | null | undefined, depth = 0): unknown {
  if (!expression || isLeftOut(expression)) return undefined;
  if (depth > DEEPEST) return UNKNOWN;
  const inner = (part: t.Node | null | undefined) => constantOf(part, depth + 1);
  const node = expressionOf(expression);
  if (is(node, 'StringLiteral', 'NumericLiteral', 'BooleanLiteral')) return node.value;
  if (is(node, 'NullLiteral')) return null;
  if (is(node, 'TemplateLiteral') && node.expressions.length === 0) return node.quasis[0]?.value.cooked;
  if (is(node, 'UnaryExpression') && node.operator === '-' && is(node.argument, 'NumericLiteral'))
    return -node.argument.value;
  if (is(node, 'ArrayExpression')) return node.elements.map(inner);
  if (is(node, 'TSEnumDeclaration')) {
    return Object.fromEntries(node.members.map(({ id, initializer }) => [nameOf(id), inner(initializer) ?? UNKNOWN]));
  }
  const properties = propertiesOf(node);
  return properties ? Object.fromEntries([...properties].map(([key, value]) => [key, inner(value)])) : UNKNOWN;
}
