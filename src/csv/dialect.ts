import { FORMULA } from '../../casters/support/text/csv.js';
import type { Rule } from '../chain/options.js';

// What reading and writing must agree on.

export const BYTE_ORDER_MARK = '\uFEFF';

export const aDelimiter: Rule = [
  'one character other than a double quote, a space or a line break',
  (value) => typeof value === 'string' && value.length === 1 && !/[" \r\n]/.test(value),
];

/** Stands first in a row whose cells are all empty, which would otherwise be skipped as an empty row. */
export const EMPTY_CELL = '""';

// Apostrophes in front count too, so that escaping can be undone for any text.
const needsEscape = (text: string) => FORMULA.test(text.replace(/^'+/, ''));

export const escapeFormula = (text: string): string => (needsEscape(text) ? `'${text}` : text);

export const unescapeFormula = (text: string): string =>
  text.startsWith("'") && needsEscape(text) ? text.slice(1) : text;
