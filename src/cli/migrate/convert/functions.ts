import type * as t from '@babel/types';
import { oldNameOf } from '../read/libraries.js';
import { endOf, fileOf, is, isFunction, isMember, parentOf, referencesIn, startOf, textOf } from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { expressionOf, keyOf } from '../source/constants.js';

/**
 * A callback's text, with `any` written on each parameter that the old library typed so, and with `replacements`
 * standing in for the nodes inside it.
 */
export function callbackText(node: t.Node, replacements: ReadonlyMap<t.Node, string> = new Map()): string {
  const { text } = fileOf(node);
  const changes = new Map(replacements);
  for (const parameter of isFunction(node) ? node.params : []) {
    if (!is(parameter, 'Identifier', 'ObjectPattern') || changes.has(parameter)) continue;
    if (parameter.typeAnnotation) {
      if (referencesIn(parameter.typeAnnotation).some(oldNameOf)) changes.set(parameter.typeAnnotation, ': any');
      continue;
    }
    const typed = `${textOf(parameter)}: any`;
    changes.set(parameter, /^\s*=>/.test(text.slice(endOf(parameter), endOf(node))) ? `(${typed})` : typed);
  }
  let result = '';
  let position = startOf(node);
  for (const [inner, replacement] of [...changes].sort(([one], [other]) => startOf(one) - startOf(other))) {
    result += text.slice(position, startOf(inner)) + replacement;
    position = endOf(inner);
  }
  return result + text.slice(position, endOf(node));
}

/** The function that an expression names, if it is in the project. */
export function functionOf(node: t.Node | undefined) {
  const target = node && [expressionOf(node), declarationOf(node)].find(isFunction);
  return isFunction(target) ? target : undefined;
}

/** The keys that a function reads from its first parameter, or undefined if that cannot be told. */
export function keysReadBy(callback: t.Node | undefined): string[] | undefined {
  const target = functionOf(callback);
  const [parameter] = target?.params ?? [];
  if (!target || !parameter) return target && [];
  const keys = is(parameter, 'ObjectPattern')
    ? parameter.properties.map((one) => (is(one, 'ObjectProperty') ? keyOf(one.key, one.computed) : undefined))
    : referencesIn(target.body)
        .filter((reference) => declarationOf(reference) === parameter)
        .map(parentOf)
        .map((parent) => (isMember(parent) ? keyOf(parent.property, parent.computed) : undefined));
  return keys.every((key) => key !== undefined) ? keys : undefined;
}
