import type * as t from '@babel/types';
import { ancestorsOf, bare, is, isFunction, isMember, nodesIn, parentOf, type SourceFile } from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { keyOf, propertiesOf } from '../source/constants.js';
import { classAround, classNamedBy } from './classes.js';
import { isInType, nameIn, withMember } from './libraries.js';
import type { SourceClass } from './model.js';

export const isCast = (node: t.Node | undefined): node is t.CallExpression =>
  is(node, 'CallExpression') &&
  ['plainToInstance', 'plainToClass'].includes(nameIn('class-transformer', node.callee) ?? '');

/** The names of the classes that an argument can be, and whether those are all. */
export interface ClassArgument {
  readonly names: readonly t.Node[];
  readonly isComplete: boolean;
}

/** Follows a class that is a parameter of a helper function out to the calls of that function. */
export function classesPassedAs(argument: t.Node, files: readonly SourceFile[], seen: t.Node[] = []): ClassArgument {
  const node = bare(argument);
  if (classNamedBy(node)) return { names: [node], isComplete: true };
  if (is(node, 'ConditionalExpression')) {
    return joined([node.consequent, node.alternate].map((branch) => classesPassedAs(branch, files, seen)));
  }
  const parameter = parameterOf(declarationOf(node));
  if (!parameter || seen.includes(parameter.helper)) return UNTRACED;
  const { helper, index, key } = parameter;
  const uses = files
    .flatMap((file) => file.references.map(withMember))
    .filter((use) => declarationOf(use) === helper && !isInType(use))
    .filter((use) => !is(parentOf(use), 'ExportSpecifier', 'ExportDefaultDeclaration'));
  const passed = uses.map((use) => {
    const call = parentOf(use);
    const whole = is(call, 'CallExpression') && call.callee === use ? call.arguments[index] : undefined;
    const given = whole && key !== undefined ? propertiesOf(whole)?.get(key) : whole;
    return given ? classesPassedAs(given, files, [...seen, helper]) : UNTRACED;
  });
  return joined(passed);
}

const UNTRACED: ClassArgument = { names: [], isComplete: false };

const joined = (parts: readonly ClassArgument[]): ClassArgument => ({
  names: parts.flatMap(({ names }) => names),
  isComplete: parts.every(({ isComplete }) => isComplete),
});

/** Where a name stands among the parameters of a named function: alone, or under a key of an object pattern. */
function parameterOf(declaration: t.Node | undefined) {
  if (!is(declaration, 'Identifier')) return undefined;
  const [property, pattern] = ancestorsOf(declaration);
  const isKeyed = is(property, 'ObjectProperty');
  const parameter = isKeyed && pattern ? pattern : declaration;
  const owner = parentOf(parameter);
  if (!isFunction(owner)) return undefined;
  const helper = is(owner, 'FunctionDeclaration') ? owner : parentOf(owner);
  if (!is(helper, 'FunctionDeclaration', 'VariableDeclarator')) return undefined;
  const index = (owner.params as t.Node[]).indexOf(parameter);
  return { helper, index, key: isKeyed ? keyOf(property.key, property.computed) : undefined };
}

/** What a variable was first given, or else the expression itself. */
export function originOf(expression: t.Node): t.Node {
  const declaration = declarationOf(expression);
  return bare((is(declaration, 'VariableDeclarator') && declaration.init) || expression);
}

/** The classes that a value is an instance of, as far as its declaration shows. */
export function classesOfValue(expression: t.Node): SourceClass[] {
  const origin = originOf(expression);
  if (is(origin, 'ThisExpression')) return [classAround(origin) ?? []].flat();
  const isAssign =
    is(origin, 'CallExpression') && isMember(origin.callee) && keyOf(origin.callee.property, false) === 'assign';
  if (isAssign && origin.arguments[0] && origin.arguments[0] !== expression) return classesOfValue(origin.arguments[0]);
  const made = is(origin, 'NewExpression') ? origin.callee : isCast(origin) ? origin.arguments[0] : undefined;
  const declaration = declarationOf(expression);
  const declared = is(declaration, 'VariableDeclarator') ? declaration.id : declaration;
  const type = is(declared, 'Identifier') ? declared.typeAnnotation : undefined;
  return [classNamedBy(made) ?? classesInType(type)].flat();
}

export function classesInType(type: t.Node | null | undefined): SourceClass[] {
  const isOfKeys = (node: t.Node) =>
    is(node, 'TSIndexedAccessType') || (is(node, 'TSTypeOperator') && node.operator === 'keyof');
  const nodes = type ? nodesIn(type).filter((node) => !ancestorsOf(node).some(isOfKeys)) : [];
  return nodes.flatMap((node) => (is(node, 'TSTypeReference') && classNamedBy(node.typeName)) || []);
}
