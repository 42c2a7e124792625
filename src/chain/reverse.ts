import type { CastFn, FieldSite, ReverseSite } from './contract.js';
import { locating } from './errors.js';
import { childrenOf, keepsType, outermostOf, type StepNode } from './node.js';
import { pipe, unchanged } from './pipe.js';
import { protect } from './protect.js';

/** What inbound steps do on output, with `between` after the others and before the outermost ones. */
export function buildReverse(nodes: readonly StepNode[], site: FieldSite, between = unchanged, isFinal = true): CastFn {
  const outermost = outermostOf(nodes);
  const inner = backwards(nodes, { ...site, isFinal }, outermost);
  return pipe(pipe(inner, between), backwards(outermost, { ...site, isFinal: true }, []));
}

/** Last step first. Most do nothing. */
function backwards(nodes: readonly StepNode[], site: ReverseSite, skipped: readonly StepNode[]): CastFn {
  let chain = unchanged;
  let { isFinal } = site;
  for (const node of nodes.toReversed()) {
    if (skipped.includes(node)) continue;
    const cast = locating(site, node.name, () => reverseOf(node, { ...site, isFinal }, skipped));
    if (cast !== unchanged) {
      chain = pipe(chain, node.definition.neverThrows ? cast : protect(cast, node.name, site), true);
    }
    isFinal &&= keepsType(node);
  }
  return chain;
}

function reverseOf(node: StepNode, site: ReverseSite, skipped: readonly StepNode[]): CastFn {
  const { definition } = node;
  if (!('modify' in definition)) return definition.reverse?.(site) ?? unchanged;
  const isFinal = site.isFinal && !definition.conditional;
  if (!definition.reverse) return backwards(childrenOf(node), { ...site, isFinal }, skipped);
  const inner = buildReverse(childrenOf(node), site, unchanged, isFinal);
  return inner === unchanged ? inner : definition.reverse(inner, site);
}
