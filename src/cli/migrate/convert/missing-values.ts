import type * as t from '@babel/types';
import type { Rule } from '../read/model.js';
import { bare, is, isMember, textOf } from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { constantOf, isLeftOut, keyOf, UNKNOWN } from '../source/constants.js';
import { functionOf } from './functions.js';

/** Stands for a transform that throws. */
export const THROWS = Symbol('throws');

const GOES_ON = Symbol('goes on');

const NUMBER_READERS = /^(?:Number|(?:Number\.)?parse(?:Int|Float))$/;
const TYPE_TESTS = /^(?:Array\.isArray|is(?:String|Array|Number))$/;

/** What a transform gives for a value that is null or undefined, as far as its source shows: else `UNKNOWN`. */
export function resultForMissing({ args: [given] }: Rule, missing: null | undefined): unknown {
  const target = functionOf(given);
  const [parameter] = target?.params ?? [];

  const isValue = (node: t.Node) =>
    isMember(node)
      ? parameter && declarationOf(node.object) === parameter && keyOf(node.property, node.computed) === 'value'
      : is(parameter, 'ObjectPattern') &&
        parameter.properties.some(
          (one) =>
            is(one, 'ObjectProperty') && keyOf(one.key, one.computed) === 'value' && declarationOf(node) === one.value,
        );

  const branch = (test: t.Node, ifTrue: () => unknown, ifFalse: () => unknown) => {
    const verdict = evaluate(test);
    return typeof verdict === 'symbol' ? verdict : (verdict ? ifTrue : ifFalse)();
  };

  function evaluate(expression: t.Node): unknown {
    const node = bare(expression);
    if (isValue(node)) return missing;
    if (isLeftOut(node) || /Literal$/.test(node.type)) return constantOf(node);
    if (is(node, 'ConditionalExpression'))
      return branch(
        node.test,
        () => evaluate(node.consequent),
        () => evaluate(node.alternate),
      );
    if (is(node, 'LogicalExpression') && node.operator !== '??') {
      const [left, right] = [() => evaluate(node.left), () => evaluate(node.right)];
      return node.operator === '&&' ? branch(node.left, right, left) : branch(node.left, left, right);
    }
    if (is(node, 'UnaryExpression')) return operate(node.operator, evaluate(node.argument));
    if (is(node, 'BinaryExpression')) return compare(node.operator, evaluate(node.left), evaluate(node.right));
    if (is(node, 'CallExpression') && node.arguments[0] && isValue(bare(node.arguments[0]))) {
      if (TYPE_TESTS.test(textOf(node.callee))) return false;
      if (NUMBER_READERS.test(textOf(node.callee)) && missing === undefined) return NaN;
    }
    const isOptional = is(node, 'OptionalMemberExpression', 'OptionalCallExpression');
    if (!isMember(node) && !is(node, 'CallExpression', 'OptionalCallExpression')) return UNKNOWN;
    const owner = evaluate(isMember(node) ? node.object : node.callee);
    if (owner === null || owner === undefined) return isOptional ? undefined : THROWS;
    return owner === THROWS ? THROWS : UNKNOWN;
  }

  function run(node: t.Node | null | undefined): unknown {
    if (!node) return GOES_ON;
    if (is(node, 'ReturnStatement')) return node.argument ? evaluate(node.argument) : undefined;
    if (is(node, 'IfStatement'))
      return branch(
        node.test,
        () => run(node.consequent),
        () => run(node.alternate),
      );
    if (!is(node, 'BlockStatement')) return UNKNOWN;
    return node.body.reduce<unknown>((result, next) => (result === GOES_ON ? run(next) : result), GOES_ON);
  }

  if (!target) return UNKNOWN;
  const result = is(target.body, 'BlockStatement') ? run(target.body) : evaluate(target.body);
  return result === GOES_ON ? undefined : result;
}

function operate(operator: string, value: unknown): unknown {
  if (typeof value === 'symbol') return value;
  return operator === '!' ? !value : operator === 'typeof' ? typeof value : UNKNOWN;
}

function compare(operator: string, left: unknown, right: unknown): unknown {
  if (typeof left === 'symbol') return left;
  if (operator === 'instanceof') return false;
  if (typeof right === 'symbol') return right;
  const isLoose = operator.length === 2;
  if (!/^[!=]==?$/.test(operator) || (isLoose && left !== null && left !== undefined)) return UNKNOWN;
  return (isLoose ? (right ?? null) === null : left === right) !== operator.startsWith('!');
}
