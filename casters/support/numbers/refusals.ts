import { refuse, type Failure } from '../../../src/chain/failure.js';
import { paramsOf } from '../../../src/chain/refusals.js';

export function notANumber(expected: string, value: unknown, params = paramsOf(expected), advice?: string): Failure {
  return refuse(`expected ${expected}`, { code: 'invalid_number', params, advice, value, quote: true });
}

export function hasFraction(value: unknown): Failure {
  return notANumber('an integer without a fraction', value, { expected: 'integer', reason: 'fraction' });
}

/** For a number whose digits would not all be kept. */
export function tooManyDigits(expected: string, value: unknown, advice?: string): Failure {
  const params = { reason: 'digits' };
  return refuse(`expected ${expected}`, { code: 'out_of_range', params, advice, value, quote: true });
}

/** Refuses a number past 2^53 - 1, which may no longer be the one that was sent. */
export function lostDigits(value: unknown): Failure | undefined {
  const isUnsafe = Number.isInteger(value) && !Number.isSafeInteger(value);
  return isUnsafe
    ? tooManyDigits('a large integer as text; as a number past 2^53 - 1 it may have lost digits', value)
    : undefined;
}
