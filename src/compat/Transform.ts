import { buildCasterChain } from '../chain/build.js';
import { isFailure } from '../chain/failure.js';
import { aFunction, expectArgument } from '../chain/options.js';
import { pipe } from '../chain/pipe.js';
import { protect } from '../chain/protect.js';
import type { AnyStep, Step } from '../chain/step.js';
import { defineModifier } from '../engine/declare/define.js';

interface Given {
  readonly value: unknown;
  readonly key: string;
  /** On input the object as it was sent, and on output the instance. */
  readonly obj: object;
}

type Factory = <Params = Given>(transform: (params: Params) => unknown, steps?: readonly AnyStep[]) => Step<unknown>;

/**
 * Runs a function that was written for class-transformer's `Transform`. Unlike `CastTo`, it also runs on null.
 * `steps` check its result, unless that is undefined.
 */
export const Transform = /* @__PURE__ */ defineModifier<Factory>('Transform', (transform, steps = []) => {
  expectArgument('its function', transform, aFunction);
  return {
    acceptsNull: true,
    givesNull: true,
    neverThrows: true,
    keepsType: false,
    takesList: false,
    handsOn: 'value',
    modify(queue, chain, site) {
      const check = buildCasterChain(queue.take(steps), site);
      const run = protect(
        (value, { input, dto }) =>
          transform({ value, key: site.field, obj: (site.direction === 'inbound' && input) || dto }),
        'Transform',
        site,
      );
      return pipe(chain, (value, context) => {
        const result = run(value, context);
        const isSettled = result === undefined || isFailure(result) || (result === null && site.nullable);
        return isSettled ? result : check(result, context);
      });
    },
    schema: (tools) => ({ accepts: {}, gives: tools.given(tools.sequence(tools.taken)) }),
  };
});
