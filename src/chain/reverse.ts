import type { CastFn, FieldSite, ReverseSite } from './contract.js';
import { locating } from './errors.js';
import { anyStates, childrenOf, keepsType, outermostOf, type StepNode } from './node.js';
import { pipe, unchanged } from './pipe.js';
import { protect } from './protect.js';

type WaySite = FieldSite & Pick<ReverseSite, 'isHandOver'>;

const mayActOnOutput = ({ definition }: StepNode) => 'modify' in definition || definition.reverse !== undefined;

/** What inbound steps do on output, with `between` after the others and before the outermost ones. */
export function buildReverse(nodes: readonly StepNode[], site: WaySite, between = unchanged, isFinal = true): CastFn {
  if (!nodes.some(mayActOnOutput)) return between;
  const all = outermostOf(nodes);
  const certain = outermostOf(nodes, ({ conditional }) => !conditional);
  // Of alternatives, such as a new and an old cipher, the first writes.
  const preferred = all.find((node) => !certain.includes(node));
  const outermost = all.filter((node) => node === preferred || certain.includes(node));
  return pipe(pipe(backwards(nodes, site, isFinal, all), between), backwards(outermost, site, true, []));
}

/**
 * What they do to a value that another DTO reads. They hide, and neither convert nor encrypt. Of the outbound steps only
 * the first is meant for the value that the field holds, as `Dto` on a getter is.
 */
export function buildHandOver(nodes: readonly StepNode[], site: FieldSite, outbound: readonly StepNode[] = []): CastFn {
  if (!anyStates(nodes, 'guardsOutput') && !anyStates(outbound, 'guardsOutput')) return unchanged;
  const way = { ...site, isHandOver: true };
  return buildReverse(nodes, way, buildReverse(outbound.slice(0, 1), way));
}

/** Last step first. Most do nothing. */
function backwards(nodes: readonly StepNode[], site: WaySite, isFinal: boolean, skipped: StepNode[]): CastFn {
  let chain = unchanged;
  for (const node of nodes.toReversed()) {
    if (skipped.includes(node)) continue;
    const own = { ...site, isFinal, isSecret: anyStates([node], 'secret') };
    const cast = locating(site, node.name, () => reverseOf(node, own, skipped));
    if (cast !== unchanged) {
      chain = pipe(chain, node.definition.neverThrows ? cast : protect(cast, node.name, site), true);
    }
    isFinal &&= keepsType(node);
  }
  return chain;
}

function reverseOf(node: StepNode, site: ReverseSite, skipped: StepNode[]): CastFn {
  const { definition } = node;
  if (site.isHandOver && !anyStates([node], 'guardsOutput')) return unchanged;
  if (!('modify' in definition)) return definition.reverse?.(site) ?? unchanged;
  const isFinal = site.isFinal && !definition.conditional;
  if (!definition.reverse) return backwards(childrenOf(node), site, isFinal, skipped);
  const inner = buildReverse(childrenOf(node), site, unchanged, isFinal);
  return inner === unchanged ? inner : definition.reverse(inner, site);
}
