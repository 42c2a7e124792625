import { DtoConfigError } from '../chain/errors.js';
import { isIterable, isObject, kindOf, type DtoClass } from '../chain/values.js';
import { loadRoot } from '../engine/inbound/from-array.js';
import { callOf, EAGER } from '../engine/plan/context.js';
import { classWaits } from '../engine/plan/nesting.js';
import { planOf } from '../engine/plan/plan.js';
import { toResult, type CastResult } from '../engine/plan/report.js';
import type { Call } from '../engine/plan/types.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { asyncCallOf, castAsync, type AsyncOptions } from '../engine/waiting/cast-async.js';

/** The result for one row. `index` counts from 0. */
export type RowResult<T> = CastResult<T> & { index: number };

/** Casts the rows of a stream one at a time, as they are asked for. A bad row never stops the rest, and steps may wait. */
export function castRows<T extends object>(
  Class: DtoClass<T>,
  rows: AsyncIterable<unknown>,
  options?: AsyncOptions,
): AsyncGenerator<RowResult<T>, void>;
/** Casts the rows of a list or generator one at a time, as they are asked for. A bad row never stops the rest. */
export function castRows<T extends object>(
  Class: DtoClass<T>,
  rows: Iterable<unknown>,
  options?: InboundOptions,
): Generator<RowResult<T>, void>;
export function castRows<T extends object>(Class: DtoClass<T>, rows: unknown, options?: AsyncOptions): unknown {
  const plan = planOf(Class);
  if (isObject(rows) && Symbol.asyncIterator in rows) {
    return castStream(rows as AsyncIterable<unknown>, ...asyncCallOf(plan, options, EAGER));
  }
  if (isIterable(rows)) return castEach(rows, callOf(plan, options, EAGER));
  throw new DtoConfigError(`castRows needs an iterable or a stream of records, got ${kindOf(rows)}.`, plan);
}

function* castEach(rows: Iterable<unknown>, call: Call) {
  let index = 0;
  for (const row of rows) yield rowResult(loadRoot((call = upToDate(call)), row), call, index++);
}

async function* castStream(rows: AsyncIterable<unknown>, call: Call, signal?: AbortSignal) {
  const waits = classWaits(call.scope.plan);
  let index = 0;
  for await (const row of rows) {
    signal?.throwIfAborted();
    call = upToDate(call);
    const loaded = waits ? await castAsync(call, (first) => loadRoot(first, row), signal) : loadRoot(call, row);
    yield rowResult(loaded, call, index++);
  }
}

/** The configuration may change while the rows are read. */
function upToDate(call: Call): Call {
  const plan = planOf(call.scope.plan.Class);
  return plan === call.scope.plan ? call : callOf(plan, call.given, EAGER);
}

function rowResult(loaded: object, call: Call, index: number): RowResult<unknown> {
  const result = toResult(loaded, call) as RowResult<unknown>;
  result.index = index;
  return result;
}
