import { isNumberLike } from '../../../casters/support/numbers/numbers.js';
import { hasMethod, isObject } from '../../chain/values.js';
import { isPlainNumber, withDecimalMarks, type NumberStyle } from './numbers.js';

/** The cell for one field of a DTO. `held` is its value before the outbound steps, and `output` what they made of it. */
export function cellOf(output: unknown, held: unknown, style: NumberStyle, escape: (text: string) => string): string {
  const value = hasMethod(output, 'toJSON') ? output.toJSON() : output;
  if (value === undefined || value === null) return '';
  if (isObject(value)) return JSON.stringify(withDecimalMarks(value, style));
  const text = typeof value === 'string' ? value : (value as number | boolean).toString();
  const wasNumber = isNumberLike(held);
  const isNumber =
    typeof value === 'number' ||
    style.isNumeric ||
    (wasNumber && (style.holdsNumber || typeof held !== 'number') && text === held.toString());
  if (isNumber && isPlainNumber(text)) return text.replace('.', style.decimalMark);
  return (wasNumber || style.holdsNumber) && isFormattedNumber(text) ? text : escape(text);
}

/** As an outbound step writes one, such as `-1.234,50 €`. No formula can be made of these characters. */
const isFormattedNumber = (text: string) => /^[-+][\p{Nd}\p{Sc}\p{Zs}.,'’%٫٬]+$/u.test(text);
