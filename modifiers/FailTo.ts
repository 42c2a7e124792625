import { DtoConfigError } from '../src/chain/errors.js';
import type { Literal, Step, Unchanged } from '../src/chain/step.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { guard, guardFacts, readGuardArguments, type GuardOptions, type Named } from './support/guard.js';

type Guarded<Fallback, Handled, IsOutbound extends boolean> = Step<
  unknown,
  Unchanged | Fallback | NoInfer<Exclude<Handled, void>>,
  IsOutbound
>;

interface Factory {
  <Fallback extends Literal, Handled = never, IsOutbound extends boolean = false>(
    named: Named<Fallback, GuardOptions<Fallback, Handled, IsOutbound>>,
  ): Guarded<Fallback, Handled, IsOutbound>;
  <Fallback extends Literal, Handled = never, IsOutbound extends boolean = false>(
    fallback: Fallback,
    options?: GuardOptions<Fallback, Handled, IsOutbound>,
  ): Guarded<Fallback, Handled, IsOutbound>;
}

/** Gives the fallback if any step before it, in its own chain, refuses the value. */
export const FailTo = /* @__PURE__ */ defineModifier<Factory>('FailTo', (first, second) => {
  const { fallback, ...options } = readGuardArguments(first, second);
  return {
    ...guardFacts(fallback, options),
    guardsChain: true,
    passes: (value) => value !== null,
    modify(queue, chain, site) {
      if (queue.atStart) throw new DtoConfigError('has no step before it to guard. Move it last, or use FailNextTo.');
      return guard(chain, fallback, options, site);
    },
  };
});
