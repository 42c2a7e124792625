import type { Failure } from '../../../src/chain/failure.js';
import { compareDecimals } from './decimals.js';
import { tooManyDigits } from './refusals.js';

/** The number for decimal text, unless it is not finite or would be written back without the digits of `kept`. */
export function floatOf(text: string, value: unknown, kept: string): number | Failure {
  // Adding zero turns -0 into 0.
  const number = Number(text) + 0;
  const isHeld =
    typeof value === 'number' || (typeof value === 'bigint' ? Number.isSafeInteger(number) : isWrittenBack(kept));
  if (isHeld && Number.isFinite(number)) return number;
  return tooManyDigits('a number that fits 64-bit floating point', value, 'DecimalText keeps every digit');
}

function isWrittenBack(text: string): boolean {
  const number = Number(text);
  return Number.isFinite(number) && compareDecimals(String(number), text) === 0;
}
