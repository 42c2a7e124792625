import type { CastFn, FieldSite, ReverseSite } from './contract.js';
import { locating } from './errors.js';
import { childrenOf, keepsType, type StepNode } from './node.js';
import { pipe, unchanged } from './pipe.js';
import { protect } from './protect.js';

/** What inbound steps do on output, last step first. Most do nothing. */
export function buildReverse(nodes: readonly StepNode[], site: FieldSite, isFinal = true): CastFn {
  let chain = unchanged;
  for (const node of nodes.toReversed()) {
    const cast = locating(site, node.name, () => reverseOf(node, { ...site, isFinal }));
    if (cast !== unchanged) {
      chain = pipe(chain, node.definition.neverThrows ? cast : protect(cast, node.name, site), true);
    }
    isFinal &&= keepsType(node);
  }
  return chain;
}

function reverseOf(node: StepNode, site: ReverseSite): CastFn {
  const { definition } = node;
  if (!('modify' in definition)) return definition.reverse?.(site) ?? unchanged;
  const inner = buildReverse(childrenOf(node), site, site.isFinal && !definition.conditional);
  return inner === unchanged ? inner : (definition.reverse?.(inner, site) ?? inner);
}
