import { fail, type Failure } from './failure.js';
import { limits } from './limits.js';
import { isBlank, kindOf } from './values.js';

export function wrongType(expected: string, value: unknown): Failure {
  return fail(`expected ${expected}, got ${kindOf(value)}`, { code: 'invalid_type', value });
}

export function blank(expected: string, value: unknown): Failure {
  return fail(`expected ${expected}, got blank text`, { code: 'blank', value });
}

export function blankOrWrongType(expected: string, value: unknown): Failure {
  return (isBlank(value) ? blank : wrongType)(expected, value);
}

/** True if the value itself was blank, and not something inside it. */
export function isBlankRefusal(failure: Failure): boolean {
  return failure.refusal?.code === 'blank';
}

export const LIMIT_CODES: readonly string[] = ['too_deep', 'too_many_items', 'too_long'];

export function tooDeep(): Failure {
  return fail(`nested deeper than ${limits.depth} levels, or circular`, { code: 'too_deep', limit: true });
}

export function tooManyItems(): Failure {
  return fail(`expected at most ${limits.items} items`, { code: 'too_many_items', limit: true });
}

export function tooLong(): Failure {
  return fail(`expected at most ${limits.scalarLength} characters`, { code: 'too_long', limit: true });
}
