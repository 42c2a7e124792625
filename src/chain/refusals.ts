import { refuse, type Failure } from './failure.js';
import type { Params } from './issue.js';
import { limits } from './limits.js';
import { isBlank, kindOf } from './values.js';

// The param `expected` is a name for programs and catalogs, where the message has English words.
const EXPECTED = new Map<string, Params>([
  ['text', { expected: 'string' }],
  ['a number', { expected: 'number' }],
  ['an integer', { expected: 'integer' }],
  ['a boolean', { expected: 'boolean' }],
  ['a date', { expected: 'date' }],
  ['a list', { expected: 'array' }],
  ['a record', { expected: 'object' }],
]);

/** The params for one of the common expectations, such as `'a number'`. */
export const paramsOf = (expected: string): Params | undefined => EXPECTED.get(expected);

export function wrongType(expected: string, value: unknown, params = paramsOf(expected)): Failure {
  return refuse(`expected ${expected}, got ${kindOf(value)}`, { code: 'invalid_type', params, value });
}

export function blank(expected: string, value: unknown, params = paramsOf(expected)): Failure {
  return refuse(`expected ${expected}, got blank text`, { code: 'blank', params, value });
}

export function blankOrWrongType(expected: string, value: unknown, params?: Params): Failure {
  return (isBlank(value) ? blank : wrongType)(expected, value, params);
}

/** True if the value itself was blank, and not something inside it. */
export function isBlankRefusal(failure: Failure): boolean {
  return failure.refusal?.code === 'blank';
}

export const LIMIT_CODES: readonly string[] = ['too_deep', 'too_many_items', 'too_long'];

const pastLimit = (message: string, { code }: { code: string }, max: number) =>
  refuse(message, { code, params: { max }, limit: true });

export function tooDeep(): Failure {
  return pastLimit(`nested deeper than ${limits.depth} levels, or circular`, { code: 'too_deep' }, limits.depth);
}

export function tooManyItems(): Failure {
  return pastLimit(`expected at most ${limits.items} items`, { code: 'too_many_items' }, limits.items);
}

export function tooLong(): Failure {
  return pastLimit(`expected at most ${limits.scalarLength} characters`, { code: 'too_long' }, limits.scalarLength);
}
