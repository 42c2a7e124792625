import { toCastingError, type Direction } from '../../chain/errors.js';
import { fail, isFailure, type Failure } from '../../chain/failure.js';
import { issuesOf, type Issue } from '../../chain/issues.js';
import { isStackOverflow } from '../../chain/protect.js';
import { tooDeep } from '../../chain/refusals.js';
import { isIterable, isList, isRecord, kindOf, type DtoClass, type Values } from '../../chain/values.js';
import { callWith, EAGER, USUAL } from '../plan/context.js';
import { load } from './load.js';
import type { InboundOptions } from '../settings/options.js';
import { planOf } from '../plan/plan.js';
import type { Call, Plan } from '../plan/types.js';

/** The instance, or every issue. */
export type CastResult<T> =
  { ok: true; value: T; issues?: undefined } | { ok: false; issues: Issue[]; value?: undefined };

/** Casts a record into an instance of any decorated class, or throws one `CastingError` with every issue. */
export function fromArray<T extends object>(Class: DtoClass<T>, input: unknown, options?: InboundOptions): T {
  const plan = planOf(Class);
  return orThrow(loadRoot(plan, input, callWith(USUAL, options, plan)), plan) as T;
}

/** Casts a record into an instance of any decorated class. Bad input gives issues and throws nothing. */
export function tryFromArray<T extends object>(
  Class: DtoClass<T>,
  input: unknown,
  options?: InboundOptions,
): CastResult<T> {
  const plan = planOf(Class);
  return toResult(loadRoot(plan, input, callWith(EAGER, options, plan)), plan);
}

export function toResult<T>(result: Values | Failure, plan: Plan): CastResult<T> {
  return isFailure(result) ? { ok: false, issues: issuesOf(result, plan) } : { ok: true, value: result as T };
}

export function loadRoot(plan: Plan, input: unknown, call: Call): Values | Failure {
  return plan.usualLoad?.(input, call, 1) ?? (isRecord(input) ? load(plan, input, call, 1) : notARecord(input));
}

/** It carries no value, since the input as a whole may hold a secret. */
export function notARecord(input: unknown): Failure {
  const fromReadsIt = typeof input === 'string' || (isIterable(input) && !isList(input));
  const advice = fromReadsIt ? '; from() reads JSON text, Maps and forms' : '';
  return fail(`expected a record, got ${kindOf(input)}${advice}`, { code: 'invalid_type' });
}

export function orThrow<T>(result: T | Failure, plan: Plan, direction: Direction = 'inbound'): T {
  if (isFailure(result)) throw toCastingError(result, plan, direction);
  return result;
}

/** The same for a walk over values that runs outside the loops, which catch an overflow themselves. */
export function walkOrThrow<T>(walk: () => T | Failure, plan: Plan, direction: Direction = 'inbound'): T {
  try {
    return orThrow(walk(), plan, direction);
  } catch (error) {
    throw isStackOverflow(error) ? toCastingError(tooDeep(), plan, direction) : error;
  }
}
