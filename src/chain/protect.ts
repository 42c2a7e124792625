import type { CastFn, FieldSite } from './contract.js';
import { CastingError, DtoConfigError, type Place } from './errors.js';
import { atPath, fail, isFailure, joinFailures, ownedBy, refuse, type Failure } from './failure.js';
import type { Issue } from './issue.js';
import { LIMIT_CODES, paramsOf, tooDeep } from './refusals.js';

/** Wraps users' code, so that the rest of a chain sees only values and failures. */
export function protect(cast: CastFn, name: string, site: FieldSite): CastFn {
  return (value, context) => {
    let result;
    try {
      result = cast(value, context);
    } catch (error) {
      return failureFromThrown(error, name, value);
    }
    if (Object.is(result, value)) return result;
    refusePromise(result, name, site);
    if (Number.isNaN(result))
      return refuse('expected a number', { code: 'invalid_number', params: paramsOf('a number'), value });
    return isFailure(result) ? withValue(result, value) : result;
  };
}

export function refusePromise(result: unknown, name: string, place: Place | undefined): void {
  if (!(result instanceof Promise)) return;
  // Nobody will await it, and an unhandled rejection would end the process.
  result.catch(() => undefined);
  throw new DtoConfigError(
    `${name} returned a Promise. Casting is synchronous: await before or after it, or use Await or Assert.Async.`,
    place,
  );
}

/** The text of a thrown error may hold the input, so it stays out of the message. */
export function failureFromThrown(error: unknown, thrower: string, value?: unknown): Failure {
  if (error instanceof DtoConfigError) throw error;
  if (isFailure(error)) return error;
  if (isStackOverflow(error)) return tooDeep();
  const nested = error instanceof CastingError ? error.issues.map(failureFromIssue) : [];
  if (nested.length > 0) return nested.reduce(joinFailures);
  return refuse(`${thrower} could not handle the value`, { code: 'cast_failed', value, cause: error });
}

/** Where the depth limit is set higher than the stack allows. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

function failureFromIssue({ path, code, message, params, dto, field, value, cause }: Issue): Failure {
  const failure = fail(message, { code, params, value, cause, limit: LIMIT_CODES.includes(code) });
  return ownedBy(atPath(failure, path), { className: dto, name: field, isSecret: () => false });
}

export function withValue(failure: Failure, value: unknown): Failure {
  const { refusal } = failure;
  return refusal && refusal.value === undefined ? refuse(refusal.message, { ...refusal, value }) : failure;
}
