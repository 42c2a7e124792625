import { buildCasterChain } from '../src/chain/build.js';
import { readOptions } from '../src/chain/options.js';
import { pipe } from '../src/chain/pipe.js';
import type { Applies, Literal, Next, Step } from '../src/chain/step.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { aHandler, guard, guardFacts, type GuardOptions } from './support/guard.js';
import { aNext, type NextOptions } from './support/next.js';

type Factory = <
  Fallback extends Literal,
  const Taken extends Next = Next,
  Handled = never,
  IsOutbound extends boolean = false,
>(
  fallback: Fallback,
  options?: GuardOptions<Fallback, Handled, IsOutbound> & NextOptions<Taken, IsOutbound>,
) => Step<unknown, Applies<'sequence', Taken, Fallback | NoInfer<Exclude<Handled, void>>>, IsOutbound>;

/** Gives the fallback if the next step refuses the value. Earlier and later steps stay unguarded. */
export const FailNextTo = /* @__PURE__ */ defineModifier<Factory>('FailNextTo', (fallback, given) => {
  const options = readOptions(given, { handler: aHandler, next: aNext });
  return {
    ...guardFacts(fallback, options),
    modify(queue, chain, site) {
      const guarded = buildCasterChain(queue.take(options.next ?? 1), site);
      return pipe(chain, guard(guarded, fallback, options, site));
    },
  };
});
