import type { CastFn, FieldSite, StepQueue, TakenStep } from './contract.js';
import { DtoConfigError, locating } from './errors.js';
import { requireSource, toNode, type StepNode } from './node.js';
import { unchanged } from './pipe.js';
import type { Site } from './site.js';
import type { AnyStep, Next } from './step.js';
import { isList, isObject, kindOf } from './values.js';

export function toNodes(steps: readonly (AnyStep | TakenStep)[], site: FieldSite): StepNode[] {
  return steps.map((step) => {
    if (isObject(step) && 'definition' in step) return step as unknown as StepNode;
    const node = toNode(requireSource(step, site), site);
    if (node.outbound && site.direction === 'inbound') {
      const message = `${node.name} is outbound, but stands in an inbound list. Put Outbound() before the modifier.`;
      throw new DtoConfigError(message, site);
    }
    return node;
  });
}

/** Lets a modifier take its steps out of `rest`, or hands it the same ones as when it first ran. */
export function runModifier(node: StepNode, rest: StepNode[], chain: CastFn, site: FieldSite, atStart = false): CastFn {
  const { definition } = node;
  if (!('modify' in definition)) return chain;
  const earlier = node.takes;
  const takes: StepNode[][] = [];
  const remember = (remove: () => StepNode[]) => {
    const taken = earlier?.[takes.length] ?? remove();
    takes.push(taken);
    return taken.slice();
  };
  const queue: StepQueue = {
    atStart,
    take: (next) => remember(() => take(next, rest, site)),
    takeRest: () => remember(() => group(rest, site)),
  };
  const modified = locating(site, node.name, () => {
    const result: unknown = definition.modify(queue, chain, site);
    if (typeof result !== 'function')
      throw new DtoConfigError(`gave ${kindOf(result)}. modify must return a function.`);
    return result as CastFn;
  });
  node.takes = takes;
  node.acceptsNull ||= takes.flat().some((taken) => taken.acceptsNull);
  return modified;
}

/** Removes up to `count` steps from `rest`. A modifier together with all that it takes counts as one. */
function group(rest: StepNode[], site: FieldSite, count = Infinity): StepNode[] {
  const rehearsal: Site = { ...site, isRehearsal: true };
  const grouped: StepNode[] = [];
  while (grouped.length < count) {
    const node = rest.shift();
    if (!node) break;
    if (!node.takes) runModifier(node, rest, unchanged, rehearsal);
    grouped.push(node);
  }
  return grouped;
}

function take(next: Next, rest: StepNode[], site: FieldSite): StepNode[] {
  if (isList(next)) return group(toNodes(next, site), site);
  if (!Number.isInteger(next) || next < 1) {
    throw new DtoConfigError('takes a count of at least 1 or a list of steps, such as 2 or [Trimmed(), Integer()].');
  }
  const taken = group(rest, site, next);
  if (taken.length < next) {
    const needs = `${next} ${site.direction} ${next === 1 ? 'step' : 'steps'}`;
    throw new DtoConfigError(`needs ${needs} after it, but has ${taken.length}. Add steps or lower the count.`);
  }
  return taken;
}
