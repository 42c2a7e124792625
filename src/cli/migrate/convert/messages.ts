import type * as t from '@babel/types';
import { quote } from '../../quote.js';
import { is, isFunction, textOf } from '../source/ast.js';
import { constantOf, expressionOf, UNKNOWN } from '../source/constants.js';

const TOKEN = /\$(?:property|target|value|constraint\d)/;

/**
 * A decorator's message as an entry of a step's options, with the tokens that are known now filled in.
 * Undefined where it needs class-validator's arguments.
 */
export function messageEntry(
  message: t.Node,
  key: string,
  constraints: readonly (t.Node | undefined)[],
): string | undefined {
  const node = expressionOf(message);
  const entry = (code: string) => `message: ${code}`;
  if (isFunction(node)) {
    const isPlain = node.params.length === 0 && !TOKEN.test(textOf(node)) && !is(node, 'ObjectMethod');
    return isPlain ? entry(textOf(message)) : undefined;
  }
  const text = constantOf(node);
  if (typeof text !== 'string') {
    const isText = is(node, 'TemplateLiteral', 'BinaryExpression') && !TOKEN.test(textOf(node));
    return isText ? entry(textOf(message)) : undefined;
  }
  const filled = text
    .replace(/\$constraint(\d)/g, (token, place: string) => constraintText(constraints[Number(place) - 1]) ?? token)
    .replaceAll('$property', () => key);
  if (TOKEN.test(filled)) return undefined;
  const code = filled === text ? textOf(message) : quote(filled);
  // In text, castchain would fill in `{min}` and the like.
  return entry(/\{\w+\}/.test(filled) ? `() => ${code}` : code);
}

function constraintText(node: t.Node | undefined): string | undefined {
  const parts = [constantOf(node)].flat();
  const isKnown = parts.every((part) => part !== UNKNOWN && part !== undefined && typeof part !== 'object');
  return isKnown ? parts.join(', ') : undefined;
}
