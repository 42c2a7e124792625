import { parse } from 'csv-parse/sync';
import { closingQuoteAfter } from '../../../casters/support/text/csv.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { BYTE_ORDER_MARK } from '../dialect.js';
import { openQuote, rowTooLong, textAfterQuote } from './faults.js';

// csv-parse splits rows into cells. Where a row ends is found here, since csv-parse can allow the quote in `12" disk`
// only by also joining rows in silence after a quote that was left open, and its size limit does not count delimiters.

/** One row as it stands in the file. */
export interface RawRow {
  /** Without its line break, and without the spaces around quoted cells. */
  readonly text: string;
  readonly line: number;
  /** Where the next row starts, in the unread text and as a line. */
  readonly end: number;
  readonly nextLine: number;
}

const QUOTE_OR_BREAK = /["\r\n]/g;

// A longer row that is not complete is scanned again only once it has grown by a share, which keeps the time linear.
const ALWAYS_SCANNED = 4096;
const GROWTH = 1.25;

/** The text that has arrived and is not yet read as rows. */
export class UnreadText {
  line = 1;
  isComplete = false;
  #text = '';
  #start = 0;
  #scanAgainAt = 0;
  #hasBegun = false;
  readonly #maxRowLength: number;

  constructor(maxRowLength: number) {
    this.#maxRowLength = maxRowLength;
  }

  get isEmpty(): boolean {
    return this.#start === this.#text.length;
  }

  /** The line on which the text that has arrived ends. */
  get lastLine(): number {
    return this.line + countBreaks(this.#text.slice(this.#start));
  }

  /** Tells whether it is worth looking for rows now. */
  add(text: string): boolean {
    const isMarked = !this.#hasBegun && text.startsWith(BYTE_ORDER_MARK);
    this.#hasBegun ||= text !== '';
    this.#text = this.#text.slice(this.#start) + (isMarked ? text.slice(1) : text);
    this.#start = 0;
    const { length } = this.#text;
    if (length < this.#scanAgainAt) return false;
    this.#scanAgainAt = length > ALWAYS_SCANNED ? length * GROWTH : 0;
    return true;
  }

  skip({ end, nextLine }: RawRow): void {
    this.#start = end;
    this.line = nextLine;
    this.#scanAgainAt = 0;
  }

  /** The next row, or nothing if it has not all arrived. Without a delimiter it is the next line, whatever its quotes. */
  peek(delimiter?: string): RawRow | Failure | undefined {
    const text = this.#text;
    const start = this.#start;
    const max = this.#maxRowLength;
    let { line } = this;
    let tidied = '';
    let copied = start;
    let at = nextMark(text, start);
    for (; text[at] === '"'; at = nextMark(text, at + 1)) {
      const before = skipSpaces(text, at - 1, -1);
      const opensCell = delimiter !== undefined && (before < start || text[before] === delimiter);
      if (!opensCell) continue;
      const closing = closingQuoteAfter(text, at);
      if (closing < 0 && text.length - start <= max) return this.isComplete ? openQuote(line) : undefined;
      const after = skipSpaces(text, closing + 1, 1);
      if (closing < 0 || after - start > max) return rowTooLong(this.line, max);
      if (after < text.length && text[after] !== delimiter && !isBreak(text[after])) return textAfterQuote(line);
      if (after - before > closing - at + 2) {
        tidied += text.slice(copied, before + 1) + text.slice(at, closing + 1);
        copied = after;
      }
      if (nextMark(text, at + 1) < closing) line += countBreaks(text.slice(at, closing));
      at = after - 1;
    }
    if (at - start > max) return rowTooLong(this.line, max);
    // A carriage return at the end may yet get its line feed.
    if (this.isEmpty || (!this.isComplete && at + Number(text[at] === '\r') >= text.length)) return undefined;
    const end = Math.min(at + (text.startsWith('\r\n', at) ? 2 : 1), text.length);
    return { text: tidied + text.slice(copied, at), line: this.line, end, nextLine: line + 1 };
  }

  /** Reads all the rows that have arrived, up to a fault. */
  takeRows(delimiter: string): { rows: RawRow[]; fault: Failure | undefined } {
    const rows: RawRow[] = [];
    for (;;) {
      const row = this.peek(delimiter);
      if (row === undefined || isFailure(row)) return { rows, fault: row };
      if (row.text !== '') rows.push(row);
      this.skip(row);
    }
  }
}

const isBreak = (character: string | undefined) => character === '\n' || character === '\r';

const countBreaks = (text: string) => text.match(/\r\n?|\n/g)?.length ?? 0;

function nextMark(text: string, from: number): number {
  QUOTE_OR_BREAK.lastIndex = from;
  return QUOTE_OR_BREAK.test(text) ? QUOTE_OR_BREAK.lastIndex - 1 : text.length;
}

function skipSpaces(text: string, from: number, step: 1 | -1): number {
  let at = from;
  while (text[at] === ' ') at += step;
  return at;
}

/** The cells of rows that are not empty text. Splitting a row without quotes is several times as fast as parsing it. */
export function cellsOf(rows: readonly RawRow[], delimiter: string): string[][] {
  const quoted = rows.filter(({ text }) => text.includes('"')).map(({ text }) => text);
  const options = { delimiter, record_delimiter: '\n', relax_quotes: true, relax_column_count: true };
  const parsed = quoted.length > 0 ? parse(quoted.join('\n'), options) : [];
  let next = 0;
  return rows.map(({ text }) => (text.includes('"') ? (parsed[next++] ?? []) : splitAt(delimiter, text)));
}

/** `text.split` leaves optimised code for each call, which was a tenth of the time to read a file. */
function splitAt(delimiter: string, text: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, start)) {
    cells.push(text.slice(start, end));
    start = end + 1;
  }
  cells.push(text.slice(start));
  return cells;
}
