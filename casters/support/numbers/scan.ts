import { limits } from '../../../src/chain/limits.js';
import { notationsOf, type Marks } from './locale.js';

export const POWERS_OF_TEN: readonly number[] = [
  1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

const MINUS = 0x2d;
const ZERO = 0x30;
const MOST_SMALL_DIGITS = 9;
const MOST_EXACT_DIGITS = 15;

/** Up to nine digits, which every locale reads alike. -1 for all other text. */
export function scanDigits(text: string): number {
  const { length } = text;
  if (length === 0 || length > MOST_SMALL_DIGITS || length > limits.scalarLength) return -1;
  let number = 0;
  for (let index = 0; index < length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = (number * 10 + digit) | 0;
  }
  return number;
}

const PLAIN_MARKS: Marks = { decimal: 0x2e, group: 0, typedGroup: 0, last: 0, inner: 0 };

/** Up to 15 digits and their power of ten are both exact, so one division rounds just as `Number` does. Else NaN. */
export function scanDecimal(text: string, locale: string | undefined): number {
  const { length } = text;
  if (length === 0 || length > MOST_EXACT_DIGITS || length > limits.scalarLength) return NaN;
  const { decimal, group, typedGroup, last, inner } = locale === undefined ? PLAIN_MARKS : notationsOf(locale)[0].marks;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let point = length;
  let groupStart = start;
  for (let index = start; index < length; index++) {
    const code = text.charCodeAt(index);
    const size = index - groupStart;
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (point < length || size === 0) return NaN;
    else if (code === decimal) point = index;
    else if (code !== group && code !== typedGroup) return NaN;
    else if (groupStart > start ? size !== inner : size > inner || text.charCodeAt(start) === ZERO) return NaN;
    else groupStart = index + 1;
  }
  if (start === length || (groupStart > start && point - groupStart !== last)) return NaN;
  const size = point === length ? digits : digits / (POWERS_OF_TEN[length - point - 1] ?? NaN);
  return start === 0 ? size : 0 - size;
}
