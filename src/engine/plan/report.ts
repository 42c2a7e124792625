import { CastingError, toCastingError, type Direction } from '../../chain/errors.js';
import { atPath, isFailure, joinFailures, ownedBy, refuse, type Failure } from '../../chain/failure.js';
import type { Issue } from '../../chain/issue.js';
import { issuesOf, type Reporter } from '../../chain/issues.js';
import { failureFromThrown, isStackOverflow } from '../../chain/protect.js';
import { tooDeep } from '../../chain/refusals.js';
import type { Call, Field } from './types.js';

/** The instance, or every issue. */
export type CastResult<T> =
  { ok: true; value: T; issues?: undefined } | { ok: false; issues: Issue[]; value?: undefined };

/** A key, or the path that a dotted key led to. */
export type KeyOrPath = string | readonly string[];

/** Adds a field's failure to those so far. */
export function report(failed: Failure | undefined, field: Field, location: KeyOrPath, failure: Failure): Failure {
  const placed =
    typeof location === 'string' ? ownedBy(failure, field, location) : ownedBy(atPath(failure, location), field);
  return joinFailures(failed, placed);
}

export const missing = (field: Field): Failure =>
  refuse('is required', { code: 'required', own: field.requiredMessage });

export function reporterOf({ scope, given }: Call): Reporter {
  return { root: scope.plan, asked: given?.messages, configured: scope.options.messages };
}

export function toResult<T>(result: object, call: Call): CastResult<T> {
  return isFailure(result)
    ? { ok: false, issues: issuesOf(result, reporterOf(call)) }
    : { ok: true, value: result as T };
}

export function orThrow<T>(result: T | Failure, call: Call, direction: Direction = 'inbound'): T {
  if (isFailure(result)) throw toCastingError(result, reporterOf(call), direction);
  return result;
}

/** The same for a walk over values that runs outside the loops, which catch an overflow themselves. */
export function walkOrThrow<T>(walk: (call: Call) => T | Failure, call: Call, direction: Direction = 'inbound'): T {
  try {
    return orThrow(walk(call), call, direction);
  } catch (error) {
    throw isStackOverflow(error) ? toCastingError(tooDeep(), reporterOf(call), direction) : error;
  }
}

/** Reading a `Lazy` field may refuse its input. That is the sender's fault, so it goes on as it is. */
export function failureOnOutput(error: unknown, thrower: string): Failure {
  if (error instanceof CastingError && error.direction === 'inbound') throw error;
  return failureFromThrown(error, thrower);
}
