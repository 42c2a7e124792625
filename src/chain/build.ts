import type { CastFn, FieldSite, TakenStep } from './contract.js';
import { DtoConfigError, locating } from './errors.js';
import { fail, isFailure } from './failure.js';
import { anyStates, descend, outermostOf, type StepNode } from './node.js';
import { pipe, unchanged } from './pipe.js';
import { protect } from './protect.js';
import { runModifier, toNodes, type RehearsalSite } from './queue.js';
import { isBlankRefusal } from './refusals.js';
import type { AnyStep } from './step.js';

/**
 * Compiles steps into one function. With `whole`, they are the entire chain of a value, such as a list item:
 * blank text ends as null where `site.nullable`, and elsewhere a null that comes through unchanged is refused.
 */
export function buildCasterChain(
  steps: readonly (AnyStep | TakenStep)[],
  site: FieldSite,
  options?: { whole?: boolean },
): CastFn {
  if ((site as RehearsalSite).isRehearsal) return unchanged;
  const { cast, nodes } = buildNodes(toNodes(steps, site), site);
  return options?.whole ? withNullRules(cast, nodes, site) : cast;
}

/** Also gives the steps as a tree, with each modifier holding what it took. */
export function buildNodes(steps: readonly StepNode[], site: FieldSite): { cast: CastFn; nodes: StepNode[] } {
  const rest = steps.slice();
  const nodes: StepNode[] = [];
  let cast = unchanged;
  for (let node = rest.shift(); node; node = rest.shift()) {
    if ('modify' in node.definition) {
      cast = finish(runModifier(node, rest, cast, site, nodes.length === 0), node, site);
    } else {
      cast = pipe(cast, finish(compileCaster(node, site), node, site), site.nullable && !node.acceptsNull);
    }
    nodes.push(node);
  }
  // Only now is it known what each modifier holds.
  const ordered = inRunningOrder(nodes, site);
  return ordered.every((node, index) => node === nodes[index]) ? { cast, nodes } : buildNodes(ordered, site);
}

function inRunningOrder(nodes: readonly StepNode[], site: FieldSite): readonly StepNode[] {
  const outer = nodes.filter((node) => outermostOf([node]).length > 0);
  const inner = nodes.filter((node) => !outer.includes(node));
  const ordered = site.direction === 'inbound' ? [...outer, ...inner] : [...inner, ...outer];
  const isOrdinary = ({ takes, definition }: StepNode) => !takes && !definition.outermost;
  const dragging = outer.find(
    (node) => nodes.indexOf(node) !== ordered.indexOf(node) && descend([node]).some(isOrdinary),
  );
  if (!dragging) return ordered;
  const end = site.direction === 'inbound' ? 'first' : 'last';
  throw new DtoConfigError(
    `${dragging.name} holds other steps beside one that must run ${end}. Write it ${end}.`,
    site,
  );
}

function compileCaster({ name, definition }: StepNode, site: FieldSite): CastFn {
  return locating(site, name, () => {
    const cast = 'cast' in definition ? definition.cast : 'compile' in definition && definition.compile(site);
    if (typeof cast !== 'function') throw new DtoConfigError('needs a cast function, or a compile that returns one.');
    return cast as CastFn;
  });
}

function finish(cast: CastFn, node: StepNode, site: FieldSite): CastFn {
  const safe = node.definition.neverThrows ? cast : protect(cast, node.name, site);
  return site.trace?.(node, safe) ?? safe;
}

export function withNullRules(cast: CastFn, nodes: readonly StepNode[], site: FieldSite): CastFn {
  if (site.nullable) {
    const entersChain = nodes.some((node) => node.acceptsNull);
    const blankIsNull = site.direction === 'inbound';
    return (value, context) => {
      if (value === null && !entersChain) return null;
      const result = cast(value, context);
      return blankIsNull && isFailure(result) && isBlankRefusal(result) ? null : result;
    };
  }
  if (nodes[0]?.definition.refusesNull || anyStates(nodes, 'givesNull')) return cast;
  return (value, context) => {
    const result = cast(value, context);
    return result === null && value === null ? refuseNull() : result;
  };
}

const refuseNull = () => fail('expected a value, got null', { code: 'invalid_type', value: null });
