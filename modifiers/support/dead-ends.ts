import type { CastFn } from '../../src/chain/contract.js';
import { isFailure, type Failure } from '../../src/chain/failure.js';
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

/** By the object that was refused. It lasts as long as the outermost `FirstOf` runs. */
let deadEnds: Map<object, DeadEnd[]> | undefined;
let searches = 0;

export function withinOneSearch(tryEach: CastFn): CastFn {
  return (value, context) => {
    searches++;
    try {
      return tryEach(value, context);
    } finally {
      if (--searches === 0) deadEnds = undefined;
    }
  };
}

export function rememberingRefusals(cast: CastFn, step: StepNode): CastFn {
  if (!descend([step]).some(({ definition }) => definition.holds)) return cast;
  return (value, given) => {
    if (searches < 2 || !isObject(value)) return cast(value, given);
    const context = given as Context;
    const known = deadEnds?.get(value)?.find((end) => end.cast === cast && isSamePlace(end.context, context));
    const result = known?.failure ?? cast(value, context);
    if (known ?? !isFailure(result)) return result;
    deadEnds ??= new Map();
    deadEnds.set(value, [...(deadEnds.get(value) ?? []), { cast, context, failure: result }]);
    return result;
  };
}

function isSamePlace(one: Context, other: Context): boolean {
  return (
    one.input === other.input && one.scope === other.scope && one.given === other.given && one.depth === other.depth
  );
}
