import type { CasterDefinition } from '../../src/chain/contract.js';
import { freshCopy } from '../../src/chain/fresh.js';
import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { isList } from '../../src/chain/values.js';
import { memberTest } from './checks/choices.js';

/** Swaps any of the candidates in `when` for a fresh copy of `then`. */
export function replacer(when: unknown, then: unknown, options?: CasterOptions): CasterDefinition<unknown> {
  const { outbound = false } = readOptions(options, {});
  const candidates = isList(when) ? when : [when];
  const matches = memberTest(candidates);
  return {
    outbound,
    acceptsNull: true,
    keepsType: true,
    schema: (tools) => ({
      alsoAccepts: candidates.map((candidate) => tools.literal(candidate)),
      alsoGives: [tools.literal(then)],
    }),
    passes: (value) => typeof value !== 'object' && !matches(value),
    cast: (value) => (matches(value) ? freshCopy(then) : value),
  };
}
