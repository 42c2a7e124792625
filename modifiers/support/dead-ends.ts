import type { CastFn } from '../../src/chain/contract.js';
import { isFailure, refuse, type Failure } from '../../src/chain/failure.js';
import { descend, type StepNode } from '../../src/chain/node.js';
import { isObject } from '../../src/chain/values.js';
import type { Context } from '../../src/engine/plan/types.js';

// Where DTOs hold each other under `FirstOf`, each alternative casts all that is below it again, and the work doubles
// with every level. Remembering which alternatives refused which input ends that. Results are never reused, since a
// later step may have changed them.

interface DeadEnd {
  readonly cast: CastFn;
  readonly context: Context;
  readonly failure: Failure;
}

// Input that is made anew each time, such as JSON text inside JSON, is never recognised, and meets this limit instead.
const DEEP_SEARCH = 10;
const MOST_DEEP_DEAD_ENDS = 50_000;

/** By the object that was refused. It lasts as long as the outermost `FirstOf` runs. */
let deadEnds: Map<object, DeadEnd[]> | undefined;
let deepDeadEnds = 0;
let searches = 0;

export function withinOneSearch(tryEach: CastFn): CastFn {
  return (value, context) => {
    searches++;
    try {
      return tryEach(value, context);
    } finally {
      if (--searches === 0) [deadEnds, deepDeadEnds] = [undefined, 0];
    }
  };
}

export function rememberingRefusals(cast: CastFn, step: StepNode): CastFn {
  if (!descend([step]).some(({ definition }) => definition.holds)) return cast;
  return (value, given) => {
    if (searches < 2) return cast(value, given);
    const context = given as Context;
    const earlier = (isObject(value) ? deadEnds?.get(value) : undefined) ?? [];
    const known = earlier.find((end) => end.cast === cast && isSamePlace(end.context, context));
    if (known) return known.failure;
    const result = cast(value, context);
    if (!isFailure(result) || result.isLimit) return result;
    if (searches >= DEEP_SEARCH && ++deepDeadEnds > MOST_DEEP_DEAD_ENDS) {
      return refuse('is nested too deeply to try every alternative', { code: 'too_deep', limit: true });
    }
    if (isObject(value)) (deadEnds ??= new Map()).set(value, [...earlier, { cast, context, failure: result }]);
    return result;
  };
}

function isSamePlace(one: Context, other: Context): boolean {
  return (
    one.input === other.input && one.scope === other.scope && one.given === other.given && one.depth === other.depth
  );
}
