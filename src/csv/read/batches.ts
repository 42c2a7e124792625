import { isFailure, type Failure } from '../../chain/failure.js';
import { decode } from './decode.js';
import { wrongEncoding } from './faults.js';
import { HeaderSearch, type Header, type Search } from './header.js';
import { isEmptyRow, recordMaker, type CsvRecord } from './records.js';
import { cellsOf, UnreadText } from './rows.js';
import { chunksOf, type CsvSource } from './source.js';

/** A file, and how to read it. */
export interface Reading {
  readonly source: CsvSource;
  readonly signal: AbortSignal | undefined;
  readonly encoding: string | undefined;
  readonly maxRowLength: number;
  readonly unescapeFormulas: boolean;
  readonly search: Search;
}

/** The rows that one piece of the file completed. */
type Batch = CsvRecord[];

/** Gives the rows below the header, many at a time since each await has its cost. A failure ends the file. */
export async function* readBatches(reading: Reading): AsyncGenerator<Batch | Failure, void, undefined> {
  const unread = new UnreadText(reading.maxRowLength);
  const search = new HeaderSearch(reading.search);
  let header: Header | Failure | undefined;
  let toRecord: ReturnType<typeof recordMaker> | undefined;

  function* readArrived(): Generator<Batch | Failure, void, undefined> {
    header ??= search.continueIn(unread);
    if (header === undefined) return;
    if (isFailure(header)) return yield header;
    toRecord ??= recordMaker(header, reading.unescapeFormulas);
    const { rows, fault } = unread.takeRows(header.delimiter);
    const table = cellsOf(rows, header.delimiter);
    const batch: Batch = [];
    for (const [index, row] of rows.entries()) {
      const cells = table[index] ?? [];
      if (!isEmptyRow(row, cells)) batch.push(toRecord(cells, row.line));
    }
    yield batch;
    if (fault) yield fault;
  }

  for await (const text of decode(chunksOf(reading.source, reading.signal), reading.encoding)) {
    if (typeof text !== 'string' || unread.add(text)) yield* readArrived();
    if (typeof text !== 'string') return yield wrongEncoding(unread.lastLine, text.encoding);
  }
  unread.isComplete = true;
  yield* readArrived();
}
