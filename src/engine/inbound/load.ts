import { isFailure, ownedBy, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { failureFromThrown, refusePromise } from '../../chain/protect.js';
import { tooDeep } from '../../chain/refusals.js';
import type { Values } from '../../chain/values.js';
import { notesToChange } from '../instance/notes.js';
import { contextOf, createContext } from '../plan/context.js';
import { generate } from '../plan/generate.js';
import type { Call, Context, Plan, Reader, UsualLoad } from '../plan/types.js';
import { plainLoop, readerOf } from './loop.js';
import { removeUnset } from '../instance/touched.js';
import { rejectUnknownKeys } from './unknown-keys.js';

/** Builds an instance from a record. `tagKey` is the key by which a union chose the class. */
export function load(plan: Plan, input: Values, call: Call, depth: number, tagKey?: string): Values | Failure {
  if (depth > limits.depth) return tooDeep();
  const context = createContext(plan, call, depth);
  const { partial, unknownKeys } = plan.options;
  if (call.isUsual && !partial && unknownKeys !== 'reject' && !plan.hasPostLoad && !plan.isImmutable) {
    plan.usualLoad ??= usualLoader(plan, readerOf(plan, context)) ?? NO_SHORT_WAY;
  }
  if (context.partial) context.dto = withoutDefaults(plan);
  const failed = fill(plan, input, context, tagKey);
  if (failed) return failed;
  if (context.partial) removeUnset(context.dto, plan);
  return plan.isImmutable ? Object.freeze(context.dto) : context.dto;
}

/** Runs the fields, then `postLoad`. */
export function fill(plan: Plan, input: Values, context: Context, tagKey?: string): Failure | undefined {
  const reader = readerOf(plan, context);
  try {
    const isAdapted = context.call.adapt !== undefined && context.options.keyType !== 'loose';
    const result = isAdapted ? plainLoop(plan, reader.slots, input, context) : reader.fill(input, context);
    let failed = isFailure(result) ? result : undefined;
    if (context.options.unknownKeys === 'reject') {
      failed = rejectUnknownKeys(failed, plan, reader, input, context, tagKey);
    }
    return failed ?? (plan.hasPostLoad ? runPostLoad(plan, context.dto) : undefined);
  } catch (error) {
    return thrownIn(plan, error);
  }
}

const NO_SHORT_WAY: UsualLoad = () => undefined;

/** Generated for each class, so that the JavaScript engine can inline its constructor. */
function usualLoader(plan: Plan, { fill: loop, isGenerated }: Reader): UsualLoad | undefined {
  if (!isGenerated) return undefined;
  const body = [
    'if (input?.constructor !== Object || !call.isUsual || depth > deepest) return undefined;',
    // Inside a try block, V8 does not inline a derived constructor.
    'const context = contextOf(new Class(), depth, call, options);',
    'try { return loop(input, context); }',
    'catch (error) { return thrownIn(plan, error); }',
  ];
  const { Class, options } = plan;
  const bindings = { Class, options, plan, loop, contextOf, thrownIn, deepest: limits.depth };
  return generate(`new ${plan.className}`, 'input, call, depth', body, bindings);
}

/** By a getter of the input, a setter of the class, or the hook. */
function thrownIn(plan: Plan, error: unknown): Failure {
  return ownedBy(failureFromThrown(error, plan.className), plan);
}

function runPostLoad(plan: Plan, dto: Values): Failure | undefined {
  const result = (dto as { postLoad(): unknown }).postLoad();
  refusePromise(result, 'postLoad', plan);
  return isFailure(result) ? ownedBy(result, plan) : undefined;
}

function withoutDefaults(plan: Plan): Values {
  const dto = new plan.Class();
  notesToChange(dto).isPartial = true;
  for (const { name, initial } of plan.fields) if (initial !== undefined) dto[name] = undefined;
  return dto;
}
