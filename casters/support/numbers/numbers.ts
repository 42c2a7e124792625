import { refuse, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { blank, tooLong, wrongType } from '../../../src/chain/refusals.js';
import type { CasterOptions } from '../../../src/chain/step.js';
import { delocalizerOf } from './locale.js';

/** The option of every caster that reads numbers. */
export interface NumberOptions extends CasterOptions {
  /** Reads this locale's decimal and grouping marks, and refuses wrong grouping. */
  locale?: string;
}

export type Numeric = string | number | bigint;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Checks a number or its text, and gives it as plain decimal text with no digit lost. */
export function decimalTextOf(value: unknown, locale: string | undefined, expected: string): string | Failure {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : notANumber(expected, value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'string') return wrongType(expected, value);
  if (value.length > limits.scalarLength) return tooLong();
  if (locale === undefined && startsWithLetter(value)) return notANumber(expected, value);
  const trimmed = value.trim();
  if (trimmed === '') return blank(expected, value);
  const text = locale === undefined ? trimmed : delocalizerOf(locale)(trimmed);
  if (text !== undefined && DECIMAL.test(text)) return text;
  if (locale !== undefined) return notANumber(`${expected} as the locale "${locale}" writes it`, value);
  const hasMarks = /^[+-]?[\d.,'’\s]+$/.test(trimmed) && /\d/.test(trimmed) && /[,'’\s]|\..*\./.test(trimmed);
  return notANumber(
    hasMarks ? `${expected}; decimal commas and grouped digits need the locale option` : expected,
    value,
  );
}

/** The usual way to be no number, which needs no pattern and no advice. */
function startsWithLetter(text: string): boolean {
  const code = text === '' ? 0 : text.charCodeAt(0);
  return code >= 0x41 && code <= 0x7a;
}

export function notANumber(expected: string, value: unknown): Failure {
  return refuse(`expected ${expected}`, { code: 'invalid_number', value, quote: true });
}

export function outOfRange(expected: string, value: unknown): Failure {
  return refuse(`expected ${expected}`, { code: 'out_of_range', value, quote: true });
}

export function floatOf(value: unknown, locale: string | undefined): number | Failure {
  const scanned = typeof value === 'string' ? scanDecimal(value, locale) : NaN;
  if (!Number.isNaN(scanned)) return scanned;
  const text = decimalTextOf(value, locale, 'a number');
  return typeof text === 'string' ? finite(Number(text), value) : text;
}

export function finite(number: number, value: unknown): number | Failure {
  const isLossyBigint = typeof value === 'bigint' && !Number.isSafeInteger(number);
  // Adding zero turns -0 into 0.
  return Number.isFinite(number) && !isLossyBigint
    ? number + 0
    : outOfRange('a number that fits 64-bit floating point', value);
}

export const POWERS_OF_TEN: readonly number[] = [
  1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

const MINUS = 0x2d;
const POINT = 0x2e;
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

/** Up to 15 digits and their power of ten are both exact, so one division rounds just as `Number` does. Else NaN. */
export function scanDecimal(text: string, locale: string | undefined): number {
  const { length } = text;
  if (length === 0 || length > MOST_EXACT_DIGITS || length > limits.scalarLength) return NaN;
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let point = -1;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === POINT - ZERO && point < 0 && locale === undefined && index > start) point = index;
    else return NaN;
  }
  if (start === length) return NaN;
  const size = point < 0 ? digits : digits / (POWERS_OF_TEN[length - point - 1] ?? NaN);
  return start === 0 ? size : 0 - size;
}
