import { buildCasterChain } from '../src/chain/build.js';
import { pipe } from '../src/chain/pipe.js';
import type { Applies, Literal, Next, Step } from '../src/chain/step.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { guard, guardFacts, readGuardArguments, type GuardOptions, type Named } from './support/guard.js';
import { aNext, type NextOptions } from './support/next.js';

type Options<Fallback, Taken extends Next, Handled, IsOutbound extends boolean> = GuardOptions<
  Fallback,
  Handled,
  IsOutbound
> &
  NextOptions<Taken, IsOutbound>;

type Guarded<Fallback, Taken extends Next, Handled, IsOutbound extends boolean> = Step<
  unknown,
  Applies<'sequence', Taken, Fallback | NoInfer<Exclude<Handled, void>>>,
  IsOutbound
>;

interface Factory {
  <Fallback extends Literal, const Taken extends Next = Next, Handled = never, IsOutbound extends boolean = false>(
    named: Named<Fallback, Options<Fallback, Taken, Handled, IsOutbound>>,
  ): Guarded<Fallback, Taken, Handled, IsOutbound>;
  <Fallback extends Literal, const Taken extends Next = Next, Handled = never, IsOutbound extends boolean = false>(
    fallback: Fallback,
    options?: Options<Fallback, Taken, Handled, IsOutbound>,
  ): Guarded<Fallback, Taken, Handled, IsOutbound>;
}

/** Gives the fallback if the next step refuses the value. Earlier and later steps stay unguarded. */
export const FailNextTo = /* @__PURE__ */ defineModifier<Factory>('FailNextTo', (first, second) => {
  const { fallback, ...options } = readGuardArguments(first, second, { next: aNext });
  return {
    ...guardFacts(fallback, options),
    passesWithItsSteps: true,
    modify(queue, chain, site) {
      const guarded = buildCasterChain(queue.take(options.next ?? 1), site);
      return pipe(chain, guard(guarded, fallback, options, site));
    },
  };
});
