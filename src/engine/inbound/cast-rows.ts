import { DtoConfigError } from '../../chain/errors.js';
import { isIterable, isObject, kindOf, type DtoClass } from '../../chain/values.js';
import { callOf, EAGER } from '../plan/context.js';
import { planOf } from '../plan/plan.js';
import { toResult, type CastResult } from '../plan/report.js';
import type { InboundOptions } from '../settings/options.js';
import { loadRoot } from './from-array.js';

/** The result for one row. `index` counts from 0. */
export type RowResult<T> = CastResult<T> & { index: number };

/** Casts the rows of a stream one at a time, as they are asked for. A bad row never stops the rest. */
export function castRows<T extends object>(
  Class: DtoClass<T>,
  rows: AsyncIterable<unknown>,
  options?: InboundOptions,
): AsyncGenerator<RowResult<T>, void>;
/** Casts the rows of a list or generator one at a time, as they are asked for. A bad row never stops the rest. */
export function castRows<T extends object>(
  Class: DtoClass<T>,
  rows: Iterable<unknown>,
  options?: InboundOptions,
): Generator<RowResult<T>, void>;
export function castRows<T extends object>(Class: DtoClass<T>, rows: unknown, options?: InboundOptions): unknown {
  const callNow = () => callOf(planOf(Class), options, EAGER);
  callNow();
  let index = 0;
  const cast = (row: unknown): RowResult<T> => {
    const call = callNow();
    const result = toResult<T>(loadRoot(call, row), call) as RowResult<T>;
    result.index = index++;
    return result;
  };
  if (isObject(rows) && Symbol.asyncIterator in rows) return mapStream(rows as AsyncIterable<unknown>, cast);
  if (isIterable(rows)) return mapRows(rows, cast);
  throw new DtoConfigError(`castRows needs an iterable or a stream of records, got ${kindOf(rows)}.`, planOf(Class));
}

function* mapRows<Result>(rows: Iterable<unknown>, cast: (row: unknown) => Result) {
  for (const row of rows) yield cast(row);
}

async function* mapStream<Result>(rows: AsyncIterable<unknown>, cast: (row: unknown) => Result) {
  for await (const row of rows) yield cast(row);
}
