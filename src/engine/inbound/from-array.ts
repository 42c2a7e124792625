import { refuse, type Failure } from '../../chain/failure.js';
import { paramsOf } from '../../chain/refusals.js';
import { isIterable, isList, isRecord, kindOf, type DtoClass, type Values } from '../../chain/values.js';
import { callOf, EAGER } from '../plan/context.js';
import { planOf } from '../plan/plan.js';
import { orThrow, toResult, type CastResult } from '../plan/report.js';
import type { Call } from '../plan/types.js';
import type { InboundOptions } from '../settings/options.js';
import { asInput } from './find-input.js';
import { load, plainLoaderOf } from './loop.js';

/**
 * Casts a record into an instance of any decorated class, or throws one `CastingError` with every issue.
 *
 * @example
 * const user = fromArray(UserDto, body, { unknownKeys: 'reject' });
 */
export function fromArray<T extends object>(Class: DtoClass<T>, input: unknown, options?: InboundOptions): T {
  const call = callOf(planOf(Class), options);
  return orThrow(loadRoot(call, input), call) as T;
}

/** Casts a record into an instance of any decorated class. Bad input gives issues and throws nothing. */
export function tryFromArray<T extends object>(
  Class: DtoClass<T>,
  input: unknown,
  options?: InboundOptions,
): CastResult<T> {
  const call = callOf(planOf(Class), options, EAGER);
  return toResult(loadRoot(call, input), call);
}

export function loadRoot(call: Call, input: unknown): Values | Failure {
  return plainLoaderOf(call.scope)(call, input, undefined, true) ?? loadOther(call, input);
}

const loadOther = (call: Call, input: unknown) =>
  isRecord(input) ? load(call, asInput(call, input)) : notARecord(input);

/** It carries no value, since the input as a whole may hold a secret. */
export function notARecord(input: unknown): Failure {
  const fromReadsIt = typeof input === 'string' || (isIterable(input) && !isList(input));
  return refuse(`expected a record, got ${kindOf(input)}`, {
    code: 'invalid_type',
    params: paramsOf('a record'),
    advice: fromReadsIt
      ? 'from() reads JSON text, Maps and forms'
      : input instanceof Promise
        ? 'await it first'
        : undefined,
  });
}
