import { isFailure, type Failure } from '../../chain/failure.js';
import { isBlank } from '../../chain/values.js';
import { spellingsAmong } from '../../engine/inbound/find-input.js';
import type { InputKey, Slot } from '../../engine/plan/types.js';
import { duplicateColumn, noHeader, wrongEncoding } from './faults.js';
import { cellsOf, type RawRow, type UnreadText } from './rows.js';

/** The row that names the columns. */
export interface Header {
  readonly row: RawRow;
  readonly delimiter: string;
  readonly names: readonly string[];
  /** The fields that it has columns for, with the names of those. */
  readonly columns: ReadonlyMap<Slot, readonly string[]>;
  /** The keys of the required fields that it lacks. */
  readonly missing: readonly string[];
}

/** What a header is looked for with. */
export interface Search {
  readonly slots: readonly Slot[];
  /** The first wins where they fit alike, as in a file of one column. */
  readonly delimiters: readonly string[];
  readonly readName: (cell: string) => string;
}

const MOST_ROWS = 20;
// Wider than any spreadsheet. Matching a row costs its width times the number of fields.
const MOST_COLUMNS = 20_000;

/** Passes over the rows above the header. */
export class HeaderSearch {
  readonly #search: Search;
  #delimiters: readonly string[];
  #rowsSeen = 0;
  // What there is to say if no row fits.
  #nearest: Header | undefined;
  #fault: Failure | undefined;
  #lastText = '';

  constructor(search: Search) {
    this.#search = search;
    this.#delimiters = search.delimiters;
  }

  /** Goes on with the text that has arrived. It gives nothing until it has the header or knows that there is none. */
  continueIn(unread: UnreadText): Header | Failure | undefined {
    while (this.#rowsSeen < MOST_ROWS && !(unread.isComplete && unread.isEmpty)) {
      const line = unread.peek();
      if (line === undefined || isFailure(line)) return line;
      const { text } = line;
      // Loose keys would match the header of UTF-16 without its mark, and every value would be wrong.
      if (text.includes('\0')) return wrongEncoding(line.line, 'utf-8');
      const stated = /^"?sep=([^" ])(?:"|\1| )*$/i.exec(text)?.[1];
      if (stated !== undefined) this.#delimiters = this.#search.delimiters.length > 1 ? [stated] : this.#delimiters;
      else if (!this.#delimiters.some((one) => isBlank(text.replaceAll(one, '').replaceAll('"', '')))) {
        const rows = this.#delimiters.map((delimiter) => unread.peek(delimiter));
        if (!rows.every((row) => row !== undefined)) return undefined;
        const header = this.#headerAmong(rows);
        if (header) {
          unread.skip(header.row);
          return duplicateIn(header) ?? header;
        }
        this.#lastText = text;
        this.#rowsSeen++;
      }
      unread.skip(line);
    }
    return this.#whyNone();
  }

  /** `rows` is one row as each delimiter reads it. */
  #headerAmong(rows: readonly (RawRow | Failure)[]): Header | undefined {
    const candidates = this.#delimiters.flatMap((one, index) => candidateOf(rows[index], one, this.#search) ?? []);
    const [best] = candidates.sort(byFit);
    if (best && best.columns.size > 0 && best.missing.length === 0) return best;
    if (best && best.columns.size > (this.#nearest?.columns.size ?? 0)) this.#nearest = best;
    // A wrong delimiter makes good quotes look bad.
    if (candidates.every(({ names }) => names.length === 1)) this.#fault ??= rows.find(isFailure);
    return undefined;
  }

  #whyNone(): Failure {
    if (this.#nearest) {
      const { row, missing } = this.#nearest;
      return noHeader(row.line, `this row has no column for ${listOf(missing)}`, missing);
    }
    const { slots } = this.#search;
    const required = missingKeys(slots);
    if (this.#rowsSeen === 0) return noHeader(1, 'the file is empty', required);
    const wanted =
      required.length > 0
        ? `columns for ${listOf(required)}`
        : `any of the columns ${listOf(slots.map(({ keys }) => keys[0].key))}`;
    const isPath = this.#rowsSeen === 1 && /\.(?:csv|tsv|txt)$/i.test(this.#lastText);
    const advice = isPath
      ? 'readCsv takes the text or a stream, not a path'
      : 'an unusual delimiter needs the option delimiter';
    return this.#fault ?? noHeader(1, `none of the first ${MOST_ROWS} rows has ${wanted}`, required, advice);
  }
}

const listOf = (keys: readonly string[]) => keys.map((key) => JSON.stringify(key)).join(', ');

const missingKeys = (slots: readonly Slot[]) =>
  slots.flatMap(({ field, isPartial, keys }) => (field.required && !isPartial ? keys[0].key : []));

const namesFor = (key: InputKey, names: readonly string[]) =>
  key.loose ? spellingsAmong(names, key) : names.filter((name) => name === key.key);

function candidateOf(
  row: RawRow | Failure | undefined,
  delimiter: string,
  { slots, readName }: Search,
): Header | undefined {
  if (row === undefined || isFailure(row)) return undefined;
  const names = cellsOf([row], delimiter).flat().map(readName);
  if (names.length > MOST_COLUMNS) return undefined;
  const matches = slots.map((slot) => [slot, slot.keys.flatMap((key) => namesFor(key, names))] as const);
  const columns = new Map(matches.filter(([, found]) => found.length > 0));
  return { row, delimiter, names, columns, missing: missingKeys(slots.filter((slot) => !columns.has(slot))) };
}

function byFit(one: Header, other: Header): number {
  return (
    one.missing.length - other.missing.length ||
    other.columns.size - one.columns.size ||
    other.names.length - one.names.length
  );
}

function duplicateIn({ row, names, columns }: Header): Failure | undefined {
  for (const key of [...columns.keys()].flatMap(({ keys }) => keys)) {
    const [first, second] = namesFor(key, names);
    if (first === undefined || second === undefined) continue;
    const position = names.indexOf(first) + 1;
    return duplicateColumn(row.line, key.key, [position, names.indexOf(second, position) + 1]);
  }
  return undefined;
}
