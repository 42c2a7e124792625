import type { Failure } from '../chain/failure.js';
import type { DtoClass, Values } from '../chain/values.js';
import { loadRoot } from '../engine/inbound/from-array.js';
import { planOf } from '../engine/plan/plan.js';
import { orThrow, walkOrThrow, type CastResult } from '../engine/plan/report.js';
import type { Call } from '../engine/plan/types.js';
import { asyncCallOf, castAsync, tryAsync, type AsyncOptions } from '../engine/waiting/cast-async.js';
import { loadSource } from './sources.js';

/**
 * `fromArray` for a class with steps that wait. It serves any other class too.
 *
 * @example
 * const signUp = await fromArrayAsync(SignUpDto, request.body, { signal });
 */
export function fromArrayAsync<T extends object>(
  Class: DtoClass<T>,
  input: unknown,
  options?: AsyncOptions,
): Promise<T> {
  return castOrReject(Class, (call) => loadRoot(call, input), options);
}

/** `tryFromArray` for a class with steps that wait. It rejects only where a step does, or on an abort. */
export function tryFromArrayAsync<T extends object>(
  Class: DtoClass<T>,
  input: unknown,
  options?: AsyncOptions,
): Promise<CastResult<T>> {
  return tryAsync(Class, (call) => loadRoot(call, input), options);
}

/** `from` for a class with steps that wait: it also takes JSON text, another DTO, a Map, a query or a form. */
export function fromAsync<T extends object>(Class: DtoClass<T>, source: unknown, options?: AsyncOptions): Promise<T> {
  return castOrReject(Class, (call) => walkOrThrow(() => loadSource(call, source), call), options);
}

async function castOrReject<T extends object>(
  Class: DtoClass<T>,
  load: (call: Call) => Values | Failure,
  options?: AsyncOptions,
): Promise<T> {
  const [call, signal] = asyncCallOf(planOf(Class), options);
  return orThrow(await castAsync(call, load, signal), call) as T;
}
