import { locating } from '../../chain/errors.js';
import type { Failure } from '../../chain/failure.js';
import { expectArgument, type Rule } from '../../chain/options.js';
import { hasMethod, isList, isPlainRecord, type DtoClass, type Global, type Values } from '../../chain/values.js';
import { callOf, callWith, EAGER } from '../plan/context.js';
import { classWaits } from '../plan/nesting.js';
import { planOf } from '../plan/plan.js';
import { toResult, type CastResult } from '../plan/report.js';
import type { Call, Plan, Way } from '../plan/types.js';
import type { InboundOptions } from '../settings/options.js';
import { WAITING } from './passes.js';
import { gather, isPending, pickUp } from './pending.js';
import { takeTurns } from './turns.js';

/** The options of the async functions. */
export interface AsyncOptions extends InboundOptions {
  /** Ends the call with the signal's reason. Steps that wait find it in their context. */
  signal?: Global<'AbortSignal'>;
}

const aSignal: Rule = ['an AbortSignal', (value) => value === undefined || hasMethod(value, 'addEventListener')];

/** Parts the signal from the options that every call takes. */
export function asyncCallOf(plan: Plan, given?: AsyncOptions, way?: Way): [Call, AbortSignal | undefined] {
  if (!isPlainRecord(given)) return [callOf(plan, given, way), undefined];
  const { signal, ...options } = given as AsyncOptions;
  locating(plan, 'the call', () => expectArgument('signal', signal, aSignal));
  return [callOf(plan, options, way), signal];
}

/** Runs both passes. `load` is the first: it gives an instance, a new list of them, or a failure. */
export async function castAsync<Result>(
  call: Call,
  load: (call: Call) => Result | Failure,
  signal?: AbortSignal,
): Promise<Result | Failure> {
  signal?.throwIfAborted();
  if (!classWaits(call.scope.plan)) return load(call);
  const loaded: unknown = load(callWith(call, WAITING));
  const result = isList(loaded) ? gather(loaded.map(pickUp)) : pickUp(loaded);
  return (isPending(result) ? await takeTurns(result.finish, signal) : result) as Result | Failure;
}

/** The same, as the result that `tryFromArray` would give. */
export async function tryAsync<T extends object>(
  Class: DtoClass<T>,
  load: (call: Call) => Values | Failure,
  options?: AsyncOptions,
): Promise<CastResult<T>> {
  const [call, signal] = asyncCallOf(planOf(Class), options, EAGER);
  return toResult(await castAsync(call, load, signal), call);
}
