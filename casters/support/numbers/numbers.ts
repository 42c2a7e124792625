import type { Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { blank, paramsOf, tooLong, wrongType } from '../../../src/chain/refusals.js';
import { isObject, isPlainRecord } from '../../../src/chain/values.js';
import { notationsOf } from './locale.js';
import { notANumber } from './refusals.js';

export type Numeric = string | number | bigint;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Checks a number or its text, and gives it as plain decimal text with no digit lost. */
export function decimalTextOf(value: unknown, locale: string | undefined, expected: string): string | Failure {
  if (typeof value !== 'string') {
    if (!isNumberLike(value)) return wrongType(expected, value);
    const text = value.toString();
    return DECIMAL.test(text) ? text : notANumber(expected, value);
  }
  if (value.length > limits.scalarLength) return tooLong();
  if (locale === undefined && startsWithLetter(value)) return notANumber(expected, value);
  const trimmed = value.trim().replaceAll('−', '-');
  if (trimmed === '') return blank(expected, value);
  if (locale === undefined) {
    if (DECIMAL.test(trimmed)) return trimmed;
    const hasMarks = /\d[,'’\s]\d|\.\d+\./.test(trimmed);
    return notANumber(
      expected,
      value,
      undefined,
      hasMarks ? 'decimal commas and grouped digits need the locale option' : undefined,
    );
  }
  const [own, latin] = notationsOf(locale);
  const text = own.read(trimmed) ?? latin.read(trimmed);
  if (text !== undefined && DECIMAL.test(text)) return text;
  return notANumber(`${expected} as the locale "${locale}" writes it`, value, { ...paramsOf(expected), locale });
}

/** A number, a bigint, a decimal.js value or a Decimal128. Their text is the same in every locale. */
export function isNumberLike(value: unknown): value is { toString(): string } {
  if (!isObject(value)) return typeof value === 'number' || typeof value === 'bigint';
  return (
    !isPlainRecord(value) && (Reflect.get(value, Symbol.toStringTag) === 'Decimal' || value._bsontype === 'Decimal128')
  );
}

/** The usual way to be no number, which needs no pattern and no advice. */
function startsWithLetter(text: string): boolean {
  const code = text === '' ? 0 : text.charCodeAt(0);
  return code >= 0x41 && code <= 0x7a;
}
