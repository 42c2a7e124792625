import type * as t from '@babel/types';
import { Obstacle, rulesOf, type Rule } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { bare, is, isMember, resultOf } from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { constantOf, isLeftOut, keyOf } from '../source/constants.js';
import { optionsOf } from './checks.js';
import { functionOf } from './functions.js';

type Missing = 'null' | 'undefined';

/** When a property's checks are skipped. */
export interface Conditions {
  readonly skips: ReadonlySet<Missing>;
  /** A `ValidateIf` that asks more than whether the value is missing. */
  readonly general: Rule | undefined;
}

export function conditionsOf({ key, rules }: Property): Conditions {
  const skips = new Set<Missing>();
  const general: Rule[] = [];
  for (const rule of rulesOf(rules, 'condition')) {
    optionsOf(rule, rule.args[rule.name === 'ValidateIf' ? 1 : 0]);
    const missing = SKIPS[rule.name] ?? missingSkippedBy(rule.args[0], key);
    if (missing) missing.forEach((one) => skips.add(one));
    else general.push(rule);
  }
  const [first, second] = general;
  if (second) throw new Obstacle(second.call, `${key} has two conditions`, 'Join them into one @ValidateIf.');
  return { skips, general: first };
}

const SKIPS: Readonly<Record<string, Missing[]>> = { IsOptional: ['null', 'undefined'], IsOmissible: ['undefined'] };

/** Reads conditions such as `(_, value) => value !== null` and `(dto) => dto.name != null`. */
function missingSkippedBy(condition: t.Node | undefined, key: string): Missing[] | undefined {
  const target = functionOf(condition);
  const [dto, value] = target?.params ?? [];
  const isOwnValue = (node: t.Node) =>
    isMember(node)
      ? dto && declarationOf(node.object) === dto && keyOf(node.property, node.computed) === key
      : value && declarationOf(node) === value;
  const read = (test: t.Node | undefined): Missing[] | undefined => {
    if (is(test, 'LogicalExpression') && test.operator === '&&') {
      const [left, right] = [read(test.left), read(test.right)];
      return left && right && [...left, ...right];
    }
    if (!is(test, 'BinaryExpression') || !test.operator.startsWith('!') || !isOwnValue(bare(test.left)))
      return undefined;
    const missing = isLeftOut(test.right) ? 'undefined' : constantOf(test.right) === null ? 'null' : undefined;
    return missing && (test.operator === '!=' ? ['null', 'undefined'] : [missing]);
  };
  return read(resultOf(target));
}
