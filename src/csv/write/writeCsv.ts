import { stringify } from 'csv-stringify/sync';
import { DtoConfigError, locating } from '../../chain/errors.js';
import { isFailure } from '../../chain/failure.js';
import { aBoolean, checkOptions } from '../../chain/options.js';
import { classOf, isIterable, isList, isObject, isRecord, kindOf, readKey, type DtoClass } from '../../chain/values.js';
import { exportRoot } from '../../engine/outbound/json-safe.js';
import { outputKeysOf } from '../../engine/outbound/loop.js';
import { originOf, standInFor } from '../../engine/outbound/view.js';
import { callOf, contextOf } from '../../engine/plan/context.js';
import { planOf } from '../../engine/plan/plan.js';
import { orThrow, report } from '../../engine/plan/report.js';
import type { Plan } from '../../engine/plan/types.js';
import { OPTION_RULES, type OutboundOptions } from '../../engine/settings/options.js';
import { aDelimiter, BYTE_ORDER_MARK, EMPTY_CELL, escapeFormula } from '../dialect.js';
import { cellOf } from './cells.js';
import { asLocalText, numberStyleOf } from './numbers.js';

/** The options of `writeCsv`: those of `toOutboundArray`, and those of the file. */
export interface WriteCsvOptions extends OutboundOptions {
  /** Default: a comma. */
  delimiter?: string;
  /** Starts with a byte-order mark, without which Excel does not read the file as UTF-8. */
  bom?: boolean;
  /** Puts an apostrophe before text that a spreadsheet would run, such as `=1+1`. Default: true. */
  escapeFormulas?: boolean;
}

/** Gives the header and then a line for each DTO of a stream, as they are asked for. */
export function writeCsv<T extends object>(
  Class: DtoClass<T>,
  dtos: AsyncIterable<NoInfer<T>>,
  options?: WriteCsvOptions,
): AsyncGenerator<string, void>;
/**
 * Gives the header and then a line for each DTO, as they are asked for. The columns are the output keys of the class.
 *
 * @example
 * await pipeline(writeCsv(InvoiceDto, invoices, { bom: true }), createWriteStream('invoices.csv'));
 */
export function writeCsv<T extends object>(
  Class: DtoClass<T>,
  dtos: Iterable<NoInfer<T>>,
  options?: WriteCsvOptions,
): Generator<string, void>;
export function writeCsv(Class: DtoClass, dtos: unknown, options: WriteCsvOptions = {}): unknown {
  const plan = planOf(Class);
  const rules = { delimiter: aDelimiter, bom: aBoolean, escapeFormulas: aBoolean };
  locating(plan, 'writeCsv', () => checkOptions(options, { ...OPTION_RULES, ...rules }));
  const table = tableOf(plan, options);
  if (isObject(dtos) && Symbol.asyncIterator in dtos) return writeStream(table, dtos as AsyncIterable<unknown>);
  if (isIterable(dtos)) return writeEach(table, dtos);
  throw new DtoConfigError(`writeCsv needs an iterable or a stream of DTOs, got ${kindOf(dtos)}.`, plan);
}

interface Table {
  readonly header: string;
  readonly lineOf: (dto: unknown) => string;
}

function tableOf(plan: Plan, { delimiter = ',', bom, escapeFormulas, ...options }: WriteCsvOptions): Table {
  const call = callOf(plan, options);
  const columns = outputKeysOf(call.scope).map(([key, field]) => ({
    key,
    field,
    style: numberStyleOf(field, call.scope),
  }));
  if (columns.length === 0) throw new DtoConfigError('writeCsv has no field to write.', plan);
  const escape = escapeFormulas === false ? String : escapeFormula;
  // A file of one column shows no delimiter, so a reader may take any of them for it.
  const dialect = { delimiter, ...(columns.length === 1 && { quoted_match: /[,;\t|]/ }) };
  const join = (cells: string[]) => (cells.some(Boolean) ? '' : EMPTY_CELL) + stringify([cells], dialect);
  return {
    header: (bom ? BYTE_ORDER_MARK : '') + join(columns.map(({ key }) => escape(key))),
    lineOf(given) {
      if (!isRecord(given)) throw new DtoConfigError(`writeCsv needs DTOs, got ${kindOf(given)}.`, plan);
      if (given.constructor === Object && !plan.fields.some(({ name }) => name in given))
        throw new DtoConfigError(
          'writeCsv got an object that has none of the fields. Of a row result, pass its value.',
          plan,
        );
      // A subclass or an entity is cut down to the class, as in a nested DTO.
      const origin = classOf(given) === plan.Class ? undefined : originOf(standInFor(plan, given, false));
      const dto = origin?.dto ?? given;
      const output = orThrow(exportRoot(origin ? callOf(origin.plan, options) : call, dto), call, 'outbound');
      return join(
        columns.map(({ key, field, style }) => {
          let value = readKey(output, key);
          if (value === undefined) return '';
          const held = readKey(dto, field.name);
          if (style.joinsNumbers && style.decimalMark !== '.' && isList(held)) {
            const joined = field.emit(asLocalText(held, field, style), contextOf(call, dto));
            value = orThrow(isFailure(joined) ? report(undefined, field, key, joined) : joined, call, 'outbound');
          }
          return cellOf(value, held, style, escape);
        }),
      );
    },
  };
}

function* writeEach({ header, lineOf }: Table, dtos: Iterable<unknown>) {
  yield header;
  for (const dto of dtos) yield lineOf(dto);
}

async function* writeStream({ header, lineOf }: Table, dtos: AsyncIterable<unknown>) {
  // The header waits for the first DTO, so that ending early always closes the stream.
  let isFirst = true;
  for await (const dto of dtos) {
    if (isFirst) yield header;
    isFirst = false;
    yield lineOf(dto);
  }
  if (isFirst) yield header;
}
