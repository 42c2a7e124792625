import { refuse, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import type { Rule } from '../../../src/chain/options.js';
import { tooManyItems } from '../../../src/chain/refusals.js';

/** Text that a spreadsheet would run. */
export const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export const aSeparator: Rule = [
  'one or more characters other than a double quote',
  (value) => typeof value === 'string' && /^[^"]+$/.test(value),
];

/** Reads one RFC 4180 record. It may end in a line break, and a quote inside an unquoted cell is a character. */
export function parseRecord(value: string, separator: string): string[] | Failure {
  const notCsv = (expected: string) => refuse(`expected CSV ${expected}`, { code: 'invalid_csv', value });
  const text = /[\r\n]/.test(separator) ? value : value.replace(/(?:\r\n|[\r\n])$/, '');
  const cells: string[] = [];
  for (let start = 0; text !== '' && start <= text.length;) {
    let end: number;
    if (text[start] === '"') {
      end = closingQuoteAfter(text, start) + 1;
      if (end === 0) return notCsv('in which every quote is closed');
      if (end < text.length && !text.startsWith(separator, end))
        return notCsv('with a separator after a closing quote');
      cells.push(text.slice(start + 1, end - 1).replaceAll('""', '"'));
    } else {
      end = text.indexOf(separator, start);
      if (end < 0) end = text.length;
      const cell = text.slice(start, end);
      if (/[\r\n]/.test(cell)) return notCsv('in which a cell with a line break is quoted as a whole');
      // In `a, "b,c"` the quote is surely meant to protect the separator.
      if (end < text.length && /^\s+"[^"]*$/.test(cell)) return notCsv('with no space before an opening quote');
      cells.push(cell);
    }
    if (cells.length > limits.items) return tooManyItems();
    start = end + separator.length;
  }
  return cells;
}

export function closingQuoteAfter(text: string, opening: number): number {
  let quote = text.indexOf('"', opening + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote;
}

const QUOTE = 0x22;
const CARRIAGE_RETURN = 0x0d;

// Knowing every cell's end first lets the list be made at its final size.
const cellEnds = /* @__PURE__ */ new Int32Array(256);

/** The same for a short record without quotes or control characters, split at one character. Else nothing. */
export function scanRecord(text: string, separator: number): string[] | undefined {
  if (text === '') return [];
  const { length } = text;
  if (length >= limits.items) return undefined;
  let count = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code <= QUOTE && code !== separator && (code === QUOTE || code <= CARRIAGE_RETURN)) return undefined;
    // This counts a separator with no branch, since the processor cannot predict where a cell ends.
    cellEnds[count] = index;
    count += ((code ^ separator) - 1) >>> 31;
  }
  if (count === 0) return [text];
  if (count >= cellEnds.length) return undefined;
  cellEnds[count++] = length;
  const cells = new Array<string>(count);
  for (let cell = 0, start = 0; cell < count; cell++) {
    const end = cellEnds[cell] ?? length;
    cells[cell] = text.slice(start, end);
    start = end + 1;
  }
  return cells;
}
