import type { CastFn, FieldSite, TakenStep } from './contract.js';
import { DtoConfigError, locating } from './errors.js';
import { isFailure, refuse } from './failure.js';
import { anyStates, descend, keepsType, outermostOf, type StepNode } from './node.js';
import { pipe, unchanged } from './pipe.js';
import { protect } from './protect.js';
import { runModifier, toNodes } from './queue.js';
import { isBlankRefusal } from './refusals.js';
import type { Site } from './site.js';
import type { AnyStep } from './step.js';
import { applyStrict, convertedAfter, siteOfStep } from './strict.js';
import { extend } from './values.js';
import { applyMessage } from './wording.js';

/**
 * Compiles steps into one function. With `whole`, they are the entire chain of a value, such as a list item:
 * blank text ends as null where `site.nullable`, and elsewhere a null that comes through unchanged is refused.
 */
export function buildCasterChain(
  steps: readonly (AnyStep | TakenStep)[],
  site: FieldSite,
  options?: { whole?: boolean },
): CastFn {
  if ((site as Site).isRehearsal) return unchanged;
  const { cast, nodes } = buildNodes(toNodes(steps, site), options?.whole ? { ...site, isPart: true } : site);
  return options?.whole ? withNullRules(cast, nodes, site) : cast;
}

/** Also gives the steps as a tree, with each modifier holding what it took. */
export function buildNodes(steps: readonly StepNode[], site: Site): { cast: CastFn; nodes: StepNode[] } {
  const rest = steps.slice();
  const nodes: StepNode[] = [];
  let cast = unchanged;
  let checksBefore = unchanged;
  let { isConverted = false } = site;
  for (let node = rest.shift(); node; node = rest.shift()) {
    const attach = attacher(
      node,
      rest,
      siteOfStep(node, extend(site, { isConverted, checksBefore })),
      nodes.length === 0,
    );
    cast = site.link ? site.link(cast, node, attach) : attach(cast);
    isConverted = convertedAfter(node, isConverted);
    checksBefore = keepsType(node) && !node.takes ? attach(checksBefore) : unchanged;
    nodes.push(node);
  }
  // Only now is it known what each modifier holds.
  const ordered = inRunningOrder(nodes, site);
  if (ordered.some((node, index) => node !== nodes[index])) return buildNodes(ordered, site);
  const afterConversion = descend(nodes.slice(nodes.findIndex((node) => !keepsType(node)) + 1));
  for (const around of new Set(afterConversion.map(({ definition }) => definition.aroundChain)))
    cast = around?.(cast) ?? cast;
  return { cast, nodes };
}

/** Gives the function that adds a step to the chain before it. */
function attacher(node: StepNode, rest: StepNode[], site: Site, atStart: boolean): (chain: CastFn) => CastFn {
  const { definition, message, acceptsNull } = node;
  node.site = site;
  const modify = (chain: CastFn) => finish(runModifier(node, rest, chain, site, atStart), node, site);
  if (!('modify' in definition)) {
    const cast = finish(applyStrict(compileCaster(node, site), node, site), node, site);
    return (chain) => pipe(chain, cast, site.nullable && !acceptsNull);
  }
  // A modifier's message is not for what the steps before it refuse.
  return message === undefined || definition.guardsChain ? modify : (chain) => pipe(chain, modify(unchanged));
}

function inRunningOrder(nodes: readonly StepNode[], site: FieldSite): readonly StepNode[] {
  const outer = nodes.filter((node) => outermostOf([node]).length > 0);
  if (outer.length === 0) return nodes;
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

function finish(cast: CastFn, node: StepNode, site: Site): CastFn {
  const safe = applyMessage(node.definition.neverThrows ? cast : protect(cast, node.name, site), node);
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

const refuseNull = () => refuse('expected a value, got null', { code: 'invalid_type', value: null });
