import { notationsOf } from '../../../casters/support/numbers/locale.js';
import { DtoConfigError, locating, toCastingError } from '../../chain/errors.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import type { Issue } from '../../chain/issue.js';
import { issuesOf } from '../../chain/issues.js';
import { aBoolean, anything, checkOptions, type Rule } from '../../chain/options.js';
import { kindOf, type DtoClass } from '../../chain/values.js';
import type { RowResult } from '../../dto/castRows.js';
import { loadRoot } from '../../engine/inbound/from-array.js';
import { readerOf } from '../../engine/inbound/slots.js';
import { EAGER } from '../../engine/plan/context.js';
import { classWaits } from '../../engine/plan/nesting.js';
import { planOf } from '../../engine/plan/plan.js';
import { reporterOf, toResult } from '../../engine/plan/report.js';
import type { Call } from '../../engine/plan/types.js';
import { OPTION_RULES } from '../../engine/settings/options.js';
import { asyncCallOf, castAsync, type AsyncOptions } from '../../engine/waiting/cast-async.js';
import { aDelimiter, unescapeFormula } from '../dialect.js';
import { readBatches, type Reading } from './batches.js';
import { anEncoding } from './decode.js';
import { isSource, type CsvSource } from './source.js';

/** The options of `readCsv`: those of `fromArray`, a `signal`, and those of the file. */
export interface ReadCsvOptions extends AsyncOptions {
  /** Default: what a `sep=` line states, else the comma, semicolon, tab or bar that gives a header. */
  delimiter?: string;
  /** The encoding of bytes without a byte-order mark, such as `'windows-1252'`. Default: UTF-8. */
  encoding?: string;
  /** Removes the apostrophe that `writeCsv` puts before text such as `=1+1`. */
  unescapeFormulas?: boolean;
  /** The most characters that one row may have. Default: 1,000,000. */
  maxRowLength?: number;
}

/** The result for one row. `index` counts the rows from 0, and `line` is the line of the file on which the row starts. */
export type CsvRow<T> = RowResult<T> & { line: number };

const aLength: Rule = [
  'a whole number above 0',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
];

/**
 * Casts the rows of a CSV file one at a time, in constant memory. It finds the delimiter and the header. A bad row never
 * stops the rest, and a file that cannot be read throws one `CastingError`.
 *
 * @example
 * for await (const row of readCsv(InvoiceDto, createReadStream('invoices.csv'), { locale: 'de' })) {
 *   if (row.ok) await save(row.value);
 *   else console.log(row.line, row.issues);
 * }
 */
export function readCsv<T extends object>(
  Class: DtoClass<T>,
  source: CsvSource,
  options: ReadCsvOptions = {},
): AsyncGenerator<CsvRow<T>, void> {
  const plan = planOf(Class);
  const rules = { delimiter: aDelimiter, encoding: anEncoding, unescapeFormulas: aBoolean, maxRowLength: aLength };
  locating(plan, 'readCsv', () => checkOptions(options, { ...OPTION_RULES, signal: anything, ...rules }));
  if (!isSource(source)) {
    throw new DtoConfigError(`readCsv needs CSV text, bytes, a Blob or a stream, got ${kindOf(source)}.`, plan);
  }
  const { delimiter, encoding, unescapeFormulas = false, maxRowLength = 1_000_000, ...inbound } = options;
  const keyType = inbound.keyType ?? (plan.classOptions.keyType ? undefined : 'loose');
  // Everything in a file is text, so `strict` has nothing to ask of it.
  const [call, signal] = asyncCallOf(plan, { ...inbound, keyType, strict: false }, { ...EAGER, outerBlank: 'absent' });
  const search = {
    slots: readerOf(call.scope).slots,
    delimiters: delimiter === undefined ? usualDelimiters(call.scope.options.locale) : [delimiter],
    readName: (cell: string) => (unescapeFormulas ? unescapeFormula(cell) : cell).trim(),
  };
  return castFile(call, { source, signal, encoding, maxRowLength, unescapeFormulas, search });
}

/** Where the comma is the decimal mark, `1,5` in a file of one column is one cell. */
function usualDelimiters(locale: string | undefined): string[] {
  const hasDecimalComma = locale !== undefined && notationsOf(locale)[1].marks.decimal === ','.charCodeAt(0);
  return [...(hasDecimalComma ? ';,' : ',;'), '\t', '|'];
}

async function* castFile<T>(call: Call, reading: Reading): AsyncGenerator<CsvRow<T>, void> {
  const { signal } = reading;
  const waits = classWaits(call.scope.plan);
  let index = 0;
  for await (const batch of readBatches(reading)) {
    if (isFailure(batch)) throw toCastingError(batch, reporterOf(call), 'inbound');
    for (const { line, values, notJson } of batch) {
      signal?.throwIfAborted();
      let loaded: object | Failure = values;
      if (!isFailure(values)) {
        loaded = waits ? await castAsync(call, (first) => loadRoot(first, values), signal) : loadRoot(call, values);
      }
      const row = toResult(loaded, call) as CsvRow<T>;
      if (notJson && !row.ok) row.issues = explained(row.issues, issuesOf(notJson, reporterOf(call)));
      row.index = index++;
      row.line = line;
      yield row;
    }
  }
}

/** The steps only saw text where an array or object was due. The sender needs to know why it was not read as one. */
function explained(issues: readonly Issue[], causes: readonly Issue[]): Issue[] {
  return issues.map((issue) => causes.find(({ path }) => path[0] === issue.path[0]) ?? issue);
}
