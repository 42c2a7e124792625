import type { StrictForm } from '../../../src/chain/contract.js';
import type { Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { tooLong } from '../../../src/chain/refusals.js';
import { significandOf } from './rounding.js';

/** Orders decimal text digit by digit, since it may have more digits than a number can hold. Negative if `one` is less. */
export function compareDecimals(oneText: string, otherText: string): number {
  const [one, other] = [significandOf(oneText), significandOf(otherText)];
  const signOf = (text: string, digits: string) => (digits === '' ? 0 : text.startsWith('-') ? -1 : 1);
  const sign = signOf(oneText, one.digits);
  if (sign !== signOf(otherText, other.digits) || sign === 0) return sign - signOf(otherText, other.digits);
  return sign * (one.point - other.point || Number(one.digits > other.digits) - Number(one.digits < other.digits));
}

/** Writes decimal text with no exponent and no needless zero, but at least `places` digits after the point. */
export function plainDecimal(text: string, places = 0): string | Failure {
  const { digits, point: stated } = significandOf(text);
  const point = digits === '' ? 0 : stated;
  // An exponent lets a few characters stand for any number of digits.
  if (Math.abs(point) > limits.scalarLength) return tooLong();
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = (point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits).padEnd(places, '0');
  return `${digits !== '' && text.startsWith('-') ? '-' : ''}${whole}${fraction && '.'}${fraction}`;
}

/** JSON has no type for an exact number of any size, so under `strict` it may come as text too. */
export const STRICT_DIGITS: StrictForm = {
  expected: 'a number',
  takes: (value) => ['string', 'number', 'bigint'].includes(typeof value),
  accepts: { type: ['string', 'number'] },
  textCode: 'invalid_number',
};
