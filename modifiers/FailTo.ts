import { DtoConfigError } from '../src/chain/errors.js';
import { readOptions } from '../src/chain/options.js';
import type { Literal, Step, Unchanged } from '../src/chain/step.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { aHandler, guard, guardFacts, type GuardOptions } from './support/guard.js';

type Factory = <Fallback extends Literal, Handled = never, IsOutbound extends boolean = false>(
  fallback: Fallback,
  options?: GuardOptions<Fallback, Handled, IsOutbound>,
) => Step<unknown, Unchanged | Fallback | NoInfer<Exclude<Handled, void>>, IsOutbound>;

/** Gives the fallback if any step before it, in its own chain, refuses the value. */
export const FailTo = /* @__PURE__ */ defineModifier<Factory>('FailTo', (fallback, given) => {
  const options = readOptions(given, { handler: aHandler });
  return {
    ...guardFacts(fallback, options),
    guardsChain: true,
    modify(queue, chain, site) {
      if (queue.atStart) throw new DtoConfigError('has no step before it to guard. Move it last, or use FailNextTo.');
      return guard(chain, fallback, options, site);
    },
  };
});
