import type { CasterDefinition, CastFn } from '../../src/chain/contract.js';
import { isFailure } from '../../src/chain/failure.js';
import { withValue } from '../../src/chain/protect.js';
import { wrongType } from '../../src/chain/refusals.js';

/** A step that lets its value through the first pass, and does its work in the second. */
export function waitingStep(wait: CastFn): CasterDefinition<unknown> {
  return {
    neverThrows: true,
    refusesNull: true,
    cast: (value) => (value === null ? wrongType('a value', value) : value),
    async wait(value, context) {
      const result = await wait(value, context);
      return isFailure(result) ? withValue(result, value) : result;
    },
  };
}
