import { DtoConfigError } from '../../chain/errors.js';
import { isIterable, isObject, kindOf, type DtoClass } from '../../chain/values.js';
import { callWith, EAGER } from '../plan/context.js';
import { loadRoot, toResult, type CastResult } from './from-array.js';
import type { InboundOptions } from '../settings/options.js';
import { planOf } from '../plan/plan.js';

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
  const call = callWith(EAGER, options, planOf(Class));
  let index = 0;
  const cast = (row: unknown): RowResult<T> => {
    const plan = planOf(Class);
    const result = toResult<T>(loadRoot(plan, row, call), plan) as RowResult<T>;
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
