import { buildCasterChain } from '../../src/chain/build.js';
import type { CastContext, ModifierDefinition } from '../../src/chain/contract.js';
import { aFunction, expectArgument, readArguments } from '../../src/chain/options.js';
import { pipe } from '../../src/chain/pipe.js';
import { refusePromise } from '../../src/chain/protect.js';
import type { Applies, Next, Step } from '../../src/chain/step.js';
import { aNext, type NextOptions } from './next.js';

export type ConditionFactory = <In = unknown, const Taken extends Next = Next, IsOutbound extends boolean = false>(
  test: (value: In, context: CastContext) => unknown,
  next?: Taken | NextOptions<Taken, IsOutbound>,
  options?: NextOptions<Taken, IsOutbound>,
) => Step<In, Applies<'maybe', Taken>, IsOutbound>;

/** Runs the next steps when the test gives `runsOn`. */
export function conditionModifier(
  runsOn: boolean,
  ...[test, first, options]: Parameters<ConditionFactory>
): ModifierDefinition {
  expectArgument('its test', test, aFunction);
  const { next = 1 } = readArguments('next', first, options, { next: aNext });
  let tookThem = false;
  return {
    tookItsSteps: () => tookThem,
    conditional: true,
    handsOn: 'value',
    modify(queue, chain, site) {
      const steps = queue.take(next);
      const cast = buildCasterChain(steps, site);
      const conditional = (value: unknown, context: CastContext) => {
        const verdict = test(value, context);
        refusePromise(verdict, 'the test', site);
        const takesThem = Boolean(verdict) === runsOn;
        const result = takesThem ? cast(value, context) : value;
        // Set last, since the steps may have come back to this field in a nested DTO.
        tookThem = takesThem;
        return result;
      };
      return pipe(chain, conditional, site.nullable && !steps.some((step) => step.acceptsNull));
    },
    schema(tools) {
      const { gives, alsoGives = [] } = tools.sequence(tools.taken);
      return { alsoGives: gives ? [gives, ...alsoGives] : alsoGives, preserves: gives === undefined };
    },
  };
}
