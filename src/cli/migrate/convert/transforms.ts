import type * as t from '@babel/types';
import { call, main } from '../edit/code.js';
import { Obstacle, type Rule } from '../read/model.js';
import { isCast } from '../read/origins.js';
import { is, nodesIn, resultOf, textOf } from '../source/ast.js';
import { constantOf, propertiesOf } from '../source/constants.js';
import { strictStep } from './steps.js';
import { callbackText, functionOf, keysReadBy } from './functions.js';

/** Whether a decorator of class-transformer applies on input, and on output. */
export function directionsOf(rule: Rule): {
  inbound: boolean;
  outbound: boolean;
  options: ReadonlyMap<string, t.Node>;
} {
  const options = propertiesOf(rule.args[rule.kind === 'Transform' ? 1 : 0]);
  const [inbound, outbound] = ['toClassOnly', 'toPlainOnly'].map((name) => constantOf(options?.get(name)) ?? false);
  const unsupported = ['since', 'until', ...(rule.kind === 'Expose' ? [] : ['groups'])].find((name) =>
    options?.has(name),
  );
  if (!options || typeof inbound !== 'boolean' || typeof outbound !== 'boolean' || unsupported) {
    const reason = unsupported
      ? `@${rule.name} has the option ${unsupported}`
      : `the options of @${rule.name} are not constant`;
    throw new Obstacle(rule.call, reason, 'Convert the property by hand.');
  }
  return { inbound: inbound || !outbound, outbound: outbound || !inbound, options };
}

/** The calls of `plainToInstance` that are written inside a transform. */
export const castsIn = (rule: Rule): t.CallExpression[] => nodesIn(rule.call).filter(isCast);

/** A transform's function for `Transform` of castchain/compat. It leaves making instances to the step after it. */
export function transformText(rule: Rule, replacements: ReadonlyMap<t.Node, string> = new Map()): string {
  const [given = rule.call] = rule.args;
  const target = functionOf(given);
  if (target?.async) throw new Obstacle(given, 'a transform is asynchronous', 'Write it as an Await step.');
  const read = keysReadBy(given)?.find((key) => key === 'type' || key === 'options');
  if (read) throw new Obstacle(given, `a transform reads \`${read}\``, 'Write one transform for each direction.');
  const unwrapped = castsIn(rule).map((cast) => {
    const [, plain = cast] = cast.arguments;
    return [cast, is(plain, 'ObjectExpression') ? `(${textOf(plain)})` : textOf(plain)] as const;
  });
  return callbackText(given, new Map([...replacements, ...unwrapped]));
}

function takesOnlyValue(node: t.Node | undefined): node is t.ArrowFunctionExpression {
  const [only, more] = is(node, 'ArrowFunctionExpression') ? node.params : [];
  return is(only, 'ObjectPattern') && !more && only.properties.map(textOf).join() === 'value';
}

/** An inline transform as a function for `CastTo`, which gets the value itself. */
export function castToText(rule: Rule): string | undefined {
  const [given] = rule.args;
  const [parameter] = takesOnlyValue(given) ? given.params : [];
  return parameter && transformText(rule, new Map([[parameter, 'value: any']]));
}

const TEXT_METHODS: Readonly<Record<string, string>> = {
  trim: 'Trimmed',
  toLowerCase: 'Lowercase',
  toUpperCase: 'Uppercase',
};

const IS_TEXT = String.raw`(?:typeofvalue===['"]string['"]|isString\(value\))`;
const METHODS = String.raw`value((?:\??\.(?:trim|toLowerCase|toUpperCase)\(\))+)`;
const TEXT_TRANSFORM = new RegExp(String.raw`^(?:${IS_TEXT}\?${METHODS}:value|${METHODS})$`);

/**
 * The text casters that do what an inline transform such as `value.trim()` does to a string. `keepsMissing` says that
 * it gives null and undefined back as they are.
 */
export function textCastersOf(rule: Rule): { steps: string[]; keepsMissing: boolean } | undefined {
  const [given] = rule.args;
  const result = resultOf(given);
  if (!result || !takesOnlyValue(given)) return undefined;
  const [, guarded, unguarded] = TEXT_TRANSFORM.exec(textOf(result).replace(/\s/g, '')) ?? [];
  const names = (guarded ?? unguarded)?.match(/\w+/g)?.map((method) => TEXT_METHODS[method] ?? method);
  const steps = names?.map((name, index) => (index === 0 ? strictStep(name) : call(main(name))));
  return steps && { steps, keepsMissing: guarded !== undefined };
}

/** Whether a transform's result is plainly never undefined, as that of `value === 'true'` is. */
export function alwaysGivesValue(rule: Rule): boolean {
  const gives = (node: t.Node | undefined): boolean => {
    if (is(node, 'ConditionalExpression')) return gives(node.consequent) && gives(node.alternate);
    if (is(node, 'LogicalExpression')) return gives(node.right) && (node.operator !== '&&' || gives(node.left));
    if (is(node, 'CallExpression'))
      return /^(?:Number|String|Boolean|(?:Number\.)?parse(?:Int|Float)|JSON\.parse|value\.(?:split|replace|trim))$/.test(
        textOf(node.callee),
      );
    if (is(node, 'Identifier')) return node.name === 'value' && takesOnlyValue(rule.args[0]);
    return /Literal$|^(?:Binary|Array|Object|New)Expression$/.test(node?.type ?? '');
  };
  return gives(resultOf(functionOf(rule.args[0])));
}
