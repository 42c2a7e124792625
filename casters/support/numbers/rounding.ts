import { oneOf } from '../../../src/chain/options.js';
import { POWERS_OF_TEN } from './scan.js';

/** `'half-up'` takes ties away from zero, and `'half-even'` to the even neighbour. */
export type RoundingMode = 'half-up' | 'half-even' | 'floor' | 'ceil' | 'trunc';

export const aRoundingMode = /* @__PURE__ */ oneOf('half-up', 'half-even', 'floor', 'ceil', 'trunc');

/** Whether a value with a remainder moves away from zero. `sideOfHalf` is negative below a tie and 0 on it. */
function movesOutward(mode: RoundingMode, isNegative: boolean, sideOfHalf: number, isOdd: boolean): boolean {
  if (mode === 'half-up') return sideOfHalf >= 0;
  if (mode === 'half-even') return sideOfHalf > 0 || (sideOfHalf === 0 && isOdd);
  return mode === (isNegative ? 'floor' : 'ceil');
}

/** Rounds decimal text digit by digit, so that 1.005 is a tie although its binary value is below one. */
export function roundDecimal(text: string, precision: number, mode: RoundingMode): string {
  const { digits, point } = significandOf(text);
  const keep = point + precision;
  if (digits === '' || keep >= digits.length) return text;
  const kept = BigInt(digits.slice(0, Math.max(keep, 0)));
  const remainder = keep < 0 ? '0' : digits.slice(keep);
  const sideOfHalf = remainder === '5' ? 0 : remainder > '5' ? 1 : -1;
  const isNegative = text.startsWith('-');
  const units = kept + BigInt(movesOutward(mode, isNegative, sideOfHalf, kept % 2n === 1n));
  return `${isNegative ? -units : units}e${-precision}`;
}

/** How many digits decimal text needs after its point. */
export function placesOf(text: string): number {
  const { digits, point } = significandOf(text);
  return digits === '' ? 0 : Math.max(digits.length - point, 0);
}

/** The digits without outer zeros, and how many of them stand before the point. */
export function significandOf(text: string): { digits: string; point: number } {
  const exponentAt = text.search(/e|$/i);
  const pointAt = text.includes('.') ? text.indexOf('.') : exponentAt;
  // The signs and the point sort before '0'.
  let start = 0;
  while (start < exponentAt && text.charAt(start) <= '0') start++;
  let end = exponentAt;
  while (end > start && text.charAt(end - 1) <= '0') end--;
  const point = pointAt - start + Number(start > pointAt) + Number(text.slice(exponentAt + 1));
  return { digits: text.slice(start, end).replace('.', ''), point };
}

// Below this, each neighbour and tie has at most 15 digits, so it is the decimal that its double reads as.
const LARGEST_QUICK = 1e14;

/** The same result by comparing a number with its neighbours and their tie. NaN where that would not be exact. */
export function quickRound(number: number, precision: number, mode: RoundingMode): number {
  const scale = POWERS_OF_TEN[precision] ?? NaN;
  const size = Math.abs(number);
  const scaled = size * scale;
  if (!(scaled < LARGEST_QUICK)) return NaN;
  const nearest = Math.floor(scaled + 0.5);
  const isPlainlyNearest = mode === 'half-up' && Math.abs(scaled - nearest) < 0.45;
  const units = isPlainlyNearest ? nearest : roundedUnits(number, nearest, scale, mode);
  return number < 0 ? 0 - units / scale : units / scale;
}

function roundedUnits(number: number, nearest: number, scale: number, mode: RoundingMode): number {
  const size = Math.abs(number);
  if (nearest / scale === size) return nearest;
  const below = nearest / scale > size ? nearest - 1 : nearest;
  return below + Number(movesOutward(mode, number < 0, size - (below + 0.5) / scale, (below & 1) === 1));
}
