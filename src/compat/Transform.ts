import type { Step } from 'castchain';
import { buildCasterChain } from '../chain/build.js';
import { aFunction, checkOptions, expectArgument } from '../chain/options.js';
import { pipe } from '../chain/pipe.js';
import { failureFromThrown, refusePromise } from '../chain/protect.js';
import { isList } from '../chain/values.js';
import { defineModifier } from '../engine/declare/define.js';

interface Given {
  readonly value: unknown;
  readonly key: string;
  /** On input the object as it was sent, and on output the instance. */
  readonly obj: object;
}

type Convert = (value: never) => unknown;

type Factory = <Params = Given>(
  transforms: ((params: Params) => unknown) | readonly ((params: Params) => unknown)[],
  options?: { /** Converts the value first, as `@Type(() => Number)` does. */ type?: Convert },
) => Step<unknown>;

/**
 * Runs functions that were written for class-transformer's `Transform`. Unlike `CastTo`, it also runs on null, and a
 * result of undefined skips the steps after it.
 */
export const Transform = /* @__PURE__ */ defineModifier<Factory>('Transform', (given, options = {}) => {
  const transforms = [given].flat() as ((params: Given) => unknown)[];
  for (const transform of transforms) expectArgument('its function', transform, aFunction);
  checkOptions(options, { type: aFunction });
  const { type } = options;
  return {
    acceptsNull: true,
    givesNull: true,
    neverThrows: true,
    keepsType: false,
    takesList: false,
    handsOn: 'value',
    modify(queue, chain, site) {
      const rest = buildCasterChain(queue.takeRest(), site);
      return pipe(chain, (sent, context) => {
        const obj = (site.direction === 'inbound' && context.input) || context.dto;
        let value;
        // Not `protect`, which would refuse NaN before the check whose message is meant for it.
        try {
          value = type ? converted(sent, type) : sent;
          for (const transform of transforms) value = transform({ value, key: site.field, obj });
        } catch (error) {
          return failureFromThrown(error, 'Transform', sent);
        }
        refusePromise(value, 'Transform', site);
        return value === undefined ? value : rest(value, context);
      });
    },
    schema: (tools) => ({ accepts: {}, gives: tools.given(tools.sequence(tools.taken)) }),
  };
});

function converted(value: unknown, convert: Convert): unknown {
  if (isList(value)) return value.map((item) => converted(item, convert));
  return value === null ? null : convert(value as never);
}
