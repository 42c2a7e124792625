import type { CastFn } from './contract.js';
import { isFailure } from './failure.js';

/** The empty chain. */
export const unchanged: CastFn = (value) => value;

/** Runs `next` on what `chain` gives, unless that is a failure. With `skipsNull`, a null passes `next` by. */
export function pipe(chain: CastFn, next: CastFn, skipsNull = false): CastFn {
  const second: CastFn = skipsNull ? (value, context) => (value === null ? null : next(value, context)) : next;
  if (chain === unchanged) return second;
  if (next === unchanged) return chain;
  return (value, context) => {
    const result = chain(value, context);
    return isFailure(result) ? result : second(result, context);
  };
}
