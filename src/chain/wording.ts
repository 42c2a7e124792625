import type { CastFn } from './contract.js';
import { atPath, isFailure, mapRefusals, refuse, type Refusal } from './failure.js';
import type { PathKey } from './issue.js';
import type { StepNode } from './node.js';

/** Gives what `cast` refuses the step's own message. Inside a modifier, a step that has one of its own keeps it. */
export function applyMessage(cast: CastFn, { message, takes }: StepNode): CastFn {
  if (message === undefined) return cast;
  const reword = (refusal: Refusal, path: readonly PathKey[]) =>
    atPath(refuse(refusal.message, { ...refusal, own: (takes && refusal.own) ?? message }), path);
  return (value, context) => {
    const result = cast(value, context);
    return isFailure(result) ? mapRefusals(result, reword) : result;
  };
}
