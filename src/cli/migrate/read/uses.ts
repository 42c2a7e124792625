import type * as t from '@babel/types';
import { ancestorsOf, is, isFunction, isInside, isMember, nodesIn, parentOf, textOf } from '../source/ast.js';
import { declarationOf, externalOf } from '../source/bindings.js';
import { constantOf } from '../source/constants.js';
import { remembered } from '../source/remembered.js';
import { classAround } from './classes.js';
import {
  dependsOnOldLibrary,
  isIndifferent,
  isInType,
  loadsOldLibrary,
  MAPPED_TYPES,
  nestNameOf,
  oldNameOf,
  reachedFrom,
} from './libraries.js';
import { Obstacle } from './model.js';
import { calleeOf } from './rules.js';

/**
 * What one mention of a class does with it. `input` is the type of a route's parameter, and `customInput` that of one
 * with a decorator of the app's own. A class that `escapes` is handed to code that cannot be followed, and one that
 * is `stored` may be looked up by other code later.
 */
export type Use = 'none' | 'input' | 'customInput' | 'returned' | 'constructed' | 'escapes' | 'stored' | Obstacle;

const NEST_PARAMETERS = ['Body', 'Query', 'Param', 'Args', 'Payload', 'MessageBody'];

export function useOf(reference: t.Node): Use {
  if (isInType(reference)) return typeUseOf(reference);
  const [parent] = ancestorsOf(reference);
  if (is(parent, 'ExportSpecifier', 'ExportDefaultDeclaration', 'BinaryExpression')) return 'none';
  if (is(parent, 'NewExpression') && parent.callee === reference) return 'constructed';
  if (isMember(parent) && parent.object === reference)
    return textOf(parent.property) === 'prototype' ? 'escapes' : 'none';

  const heir = classAround(reference);
  if (heir?.node.superClass && isInside(reference, heir.node.superClass)) {
    return heir.base ? 'none' : unfollowed(reference, `${heir.name} is made from it in a way that cannot be followed`);
  }
  const holder = ancestorsOf(reference).find((above) => !isCarrier(above));
  if (is(holder, 'CallExpression', 'NewExpression')) return argumentUseOf(reference, holder.callee);
  const isListed = is(parent, 'ArrayExpression', 'ObjectProperty');
  return isListed ? 'escapes' : unfollowed(reference, 'it goes on under another name here');
}

/** A part of an expression that only carries a class to a call, as in `{ type: () => [Dto] }`. */
const isCarrier = (node: t.Node) =>
  is(node, 'ArrayExpression', 'ObjectExpression', 'ObjectProperty', 'ConditionalExpression', 'TSAsExpression') ||
  is(node, 'TSInstantiationExpression', 'SpreadElement') ||
  (is(node, 'ArrowFunctionExpression') && !is(node.body, 'BlockStatement'));

function typeUseOf(reference: t.Node): Use {
  const [type, annotation, declared] = ancestorsOf(reference);
  const inReturnType = ancestorsOf(reference).some(
    (above) => isFunction(above) && above.returnType && isInside(reference, above.returnType),
  );
  if (inReturnType) return 'returned';
  if (!is(type, 'TSTypeReference') || !is(annotation, 'TSTypeAnnotation', 'TSUnionType')) return 'none';
  const parameter = is(annotation, 'TSUnionType') && declared ? parentOf(declared) : declared;
  const owner = parameter && ancestorsOf(parameter).find((above) => !is(above, 'AssignmentPattern'));
  if (!is(parameter, 'Identifier', 'ObjectPattern') || !is(owner, 'ClassMethod') || owner.kind !== 'method')
    return 'none';
  const decorators = [parameter, parentOf(parameter)].flatMap((node) =>
    is(node, 'Identifier', 'ObjectPattern', 'AssignmentPattern') ? (node.decorators ?? []) : [],
  );
  const callees = decorators.map(({ expression }) => calleeOf(expression));
  if (callees.some((callee) => NEST_PARAMETERS.includes(nestNameOf(callee) ?? ''))) return 'input';
  const foreign = callees.find((callee) => externalOf(callee) && !isIndifferent(callee));
  if (foreign) return unfollowed(reference, `@${textOf(foreign)} from ${externalOf(foreign)?.module} may validate it`);
  return callees.length > 0 ? 'customInput' : 'none';
}

function argumentUseOf(reference: t.Node, callee: t.Node): Use {
  if (['SetMetadata', 'Module'].includes(nestNameOf(callee) ?? '')) return 'stored';
  // A property's rules are read with their class.
  if (oldNameOf(callee) === 'Type' || isIndifferent(callee)) return 'none';
  const declaration = declarationOf(callee);
  const isUnknown = declaration ? touchesMetadata(declaration) : externalOf(callee) !== undefined;
  if (isUnknown) return unfollowed(reference, `it is passed to ${textOf(callee)}, which may need the old decorators`);
  if (!is(declaration, 'FunctionDeclaration', 'VariableDeclarator')) return 'escapes';
  return onlyDescribes(declaration) ? 'none' : 'stored';
}

/** Whether the project's own function is a shorthand for Swagger's decorators, and stores nothing. */
const onlyDescribes = remembered((start: t.Node) => {
  const { declarations, externals } = reachedFrom(start, (next) => !is(next, 'ClassDeclaration'));
  const stores = declarations.some((node) => /(?:Set|define)Metadata|createDecorator/.test(textOf(node)));
  return !stores && externals.some((node) => externalOf(node)?.module === '@nestjs/swagger');
}, new WeakMap());

/** Whether the project's own function may validate, transform or extend a class that it is given. */
const touchesMetadata = remembered(findsMetadataUse, new WeakMap());

function findsMetadataUse(start: t.Node): boolean {
  const isDto = (node: t.Node) => is(node, 'ClassDeclaration') && classAround(node)?.isDecorated;
  const { declarations, externals } = reachedFrom(start, (next) => !isDto(next));
  const reads = (node: t.Node) =>
    /^(?:plainTo|validate|\w+ToPlain|Type$|getMeta)/.test(oldNameOf(node) ?? '') ||
    [...MAPPED_TYPES, 'ValidationPipe', 'ParseArrayPipe', 'SerializeOptions'].includes(nestNameOf(node) ?? '') ||
    (!oldNameOf(node) && !isIndifferent(node) && dependsOnOldLibrary(node) === true);
  const extendsParameter = (node: t.Node) =>
    is(node, 'ClassDeclaration', 'ClassExpression') && is(declarationOf(node.superClass), 'Identifier');
  const setsType = (node: t.Node) => is(node, 'StringLiteral') && constantOf(node) === 'design:paramtypes';
  return (
    externals.some(reads) ||
    declarations.some(
      (node) => loadsOldLibrary(node) || nodesIn(node).some((one) => extendsParameter(one) || setsType(one)),
    )
  );
}

function unfollowed(node: t.Node, reason: string): Obstacle {
  return new Obstacle(node, reason, 'Convert this use by hand, together with the class.');
}
