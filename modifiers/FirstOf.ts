import { buildCasterChain } from '../src/chain/build.js';
import type { CastFn } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import { isFailure, refuse, type Failure } from '../src/chain/failure.js';
import type { StepNode } from '../src/chain/node.js';
import { readArguments } from '../src/chain/options.js';
import { pipe } from '../src/chain/pipe.js';
import { isBlankRefusal } from '../src/chain/refusals.js';
import type { Site } from '../src/chain/site.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { rememberingRefusals, withinOneSearch } from './support/dead-ends.js';
import { aNext, type NextFactory } from './support/next.js';

// Nested alternatives would otherwise multiply their messages.
const LONGEST_REASON = 200;

/** Tries each of the next steps on the same value, and gives the result of the first that succeeds. */
export const FirstOf = /* @__PURE__ */ defineModifier<NextFactory<'first'>>('FirstOf', (first, options) => {
  const { next = 1 } = readArguments('next', first, options, { next: aNext });
  return {
    neverThrows: true,
    conditional: true,
    runsStepsApart: true,
    handsOn: 'value',
    modify(queue, chain, site) {
      const steps = queue.take(next);
      if (steps.length === 0) throw new DtoConfigError('needs at least one step to try.');
      // A partial DTO fits any object, so the first alternative would always be taken.
      const wholeSite: Site = { ...site, isPart: true };
      const alternatives = (steps as StepNode[]).map((step) =>
        rememberingRefusals(buildCasterChain([step], wholeSite), step),
      );
      const forNull = alternatives.filter((_, index) => !site.nullable || steps[index]?.acceptsNull);
      const tryEach: CastFn = (value, context) => {
        const failures: Failure[] = [];
        for (const cast of value === null ? forNull : alternatives) {
          const result = cast(value, context);
          if (!isFailure(result) || result.isLimit) return result;
          failures.push(result);
        }
        return failures.length === 0 ? null : noMatch(failures, value);
      };
      return pipe(chain, withinOneSearch(tryEach));
    },
    schema: (tools) => ({
      accepts: tools.union(tools.taken.map((step) => tools.accepted(step))),
      gives: tools.union(tools.taken.map((step) => tools.given(step))),
    }),
  };
});

function noMatch(failures: readonly Failure[], value: unknown): Failure {
  const reasons = new Set(failures.map(({ summary }) => summary.slice(0, LONGEST_REASON)));
  const code = failures.every(isBlankRefusal) ? 'blank' : 'no_match';
  return refuse(`matches no alternative (${[...reasons].join(' | ')})`, { code, value });
}
