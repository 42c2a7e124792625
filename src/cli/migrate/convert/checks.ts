import type * as t from '@babel/types';
import { isPlainRecord } from '../../../chain/values.js';
import { call, compat, object } from '../edit/code.js';
import { Obstacle, type Rule } from '../read/model.js';
import { calleeOf, readsMetadata, waits } from '../read/rules.js';
import { is, isFunction, nodesIn, textOf } from '../source/ast.js';
import { constantOf, expressionOf, isLeftOut, propertiesOf } from '../source/constants.js';
import { builtInNamed, type BuiltIn } from './built-ins.js';
import { refusesDefault } from './defaults.js';
import { messageEntry } from './messages.js';

/** One check of a property, as the steps that do the same. */
export interface Check extends Pick<BuiltIn, 'type' | 'needs' | 'passesMissing'> {
  readonly rule: Rule;
  readonly steps: readonly string[];
  readonly each: boolean;
  readonly message: string | undefined;
  /** It still runs on class-validator, under `Constraint`. */
  readonly kept?: 'sync' | 'async';
  /** Whether it is sure to refuse this constant. */
  readonly refuses: (value: unknown) => boolean;
}

export function checkOf(rule: Rule, key: string): Check {
  const builtIn = builtInNamed(rule.name);
  if (!builtIn) return kept(rule);
  const [nodes, given] = splitArguments(rule, builtIn.arity);
  const options = optionsOf(rule, given);
  const each = constantOf(options?.get('each')) ?? false;
  const written = options?.get('message');
  const message = written && messageEntry(written, key, rule.name === 'IsEnum' ? [] : nodes);
  const [a = 'undefined', b] = nodes.map((node) => (isLeftOut(node) ? undefined : node && textOf(node)));
  const steps = builtIn.steps({ nodes, a, b, message });
  const isPlain = options && typeof each === 'boolean' && (!written || message) && !options.has('validateIf');
  const isItemPresence = each === true && rule.kind === 'defined';
  const refuses = (value: unknown) =>
    (each === true && Array.isArray(value) ? value : [value]).some((one) =>
      refusesDefault(rule.name, builtIn, one, constantOf(nodes[0])),
    );
  if (!isPlain || !steps || isItemPresence) {
    return { ...kept(rule), refuses, passesMissing: builtIn.passesMissing ?? allowsUndefined(rule) };
  }
  return { ...builtIn, rule, steps: [steps].flat(), each, message, refuses };
}

const allowsUndefined = ({ name, args: [allowed] }: Rule) =>
  ['IsIn', 'Equals'].includes(name) && [constantOf(allowed)].flat().includes(undefined);

function kept(rule: Rule): Check {
  for (const node of rule.args.flatMap((arg) => nodesIn(arg))) if (is(node, 'ObjectExpression')) optionsOf(rule, node);
  if (readsMetadata(rule)) {
    const reason = `@${textOf(calleeOf(rule.call))} looks at the other decorators of its class`;
    throw new Obstacle(rule.call, reason, 'Make the check work without getMetadataStorage.');
  }
  const isAsync = waits(rule);
  return {
    rule,
    steps: [constraintStep(rule, isAsync && 'async: true')],
    each: false,
    message: undefined,
    kept: isAsync ? 'async' : 'sync',
    refuses: () => false,
  };
}

const constraintStep = (rule: Rule, option: string | false) =>
  call(compat('Constraint'), textOf(rule.call), object(option));

/** The same kept check, which also sees to a field that is absent. */
export const ifAbsent = (check: Check, how: 'ask' | 'refuse'): Check => ({
  ...check,
  steps: [constraintStep(check.rule, `ifAbsent: '${how}'`)],
});

/** Three decorators let their options take the place of an argument that is left out. */
function splitArguments(
  { name, args }: Rule,
  arity: number,
): [nodes: (t.Node | undefined)[], options: t.Node | undefined] {
  const last = args[arity - 1];
  const keys = last && !isLeftOut(last) ? [...(propertiesOf(last)?.keys() ?? [])] : [];
  const isOptions =
    (name === 'Matches' && last && isPlainRecord(constantOf(last))) ||
    (name === 'ArrayUnique' && last && !isFunction(expressionOf(last)) && keys.length > 0) ||
    (name === 'IsMACAddress' && keys.some((key) => ['each', 'message', 'groups', 'always', 'context'].includes(key)));
  const count = isOptions ? arity - 1 : arity;
  return [args.slice(0, count), args[count]];
}

/** A decorator's options, if their keys are known. */
export function optionsOf(rule: Rule, given: t.Node | undefined): ReadonlyMap<string, t.Node> | undefined {
  const options = propertiesOf(given);
  const shown = `@${textOf(calleeOf(rule.call))}`;
  const groups = constantOf(options?.get('groups')) ?? [];
  if (!Array.isArray(groups) || groups.length > 0) {
    throw new Obstacle(
      rule.call,
      `${shown} belongs to validation groups`,
      'Make a class for each group, with PickType or PartialType.',
    );
  }
  if (options?.has('context')) {
    throw new Obstacle(
      rule.call,
      `${shown} has a context, which issues do not carry`,
      'Give the check a `code` or a `message` by hand.',
    );
  }
  return options;
}
