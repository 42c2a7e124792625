import type { CastFn } from '../../chain/contract.js';
import { isFailure, ownedBy, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { refusePromise } from '../../chain/protect.js';
import { tooDeep } from '../../chain/refusals.js';
import { classOf, isObject, type Values } from '../../chain/values.js';
import { contextOf, createContext } from '../plan/context.js';
import type { KeyType } from '../settings/options.js';
import { fieldNamed } from '../plan/plan.js';
import type { Call, Context, Outlet, Plan } from '../plan/types.js';
import { touchedFieldsOf } from '../instance/touched.js';
import { failureOnOutput, writeOutlets, writerOf } from './loop.js';

/** Runs an instance's outbound chains, then `preOutput`. `finish` makes each value fit for output. */
export function exportDto(plan: Plan, dto: Values, call: Call, depth: number, finish: CastFn): Values | Failure {
  const { usualWrite } = plan;
  if (usualWrite === undefined || !call.isUsual || depth > limits.depth)
    return exportInFull(plan, dto, call, depth, finish);
  try {
    return usualWrite(dto, contextOf(dto, depth, call, plan.options));
  } catch (error) {
    return thrownIn(plan, error);
  }
}

function exportInFull(plan: Plan, dto: Values, call: Call, depth: number, finish: CastFn): Values | Failure {
  if (depth > limits.depth) return tooDeep();
  const context = createContext(plan, call, depth, dto);
  const writer = writerOf(plan, outputKeyTypeOf(context), finish);
  const { fields, touched } = plan.options;
  if (call.isUsual && !fields && !touched && !plan.hasPreOutput) plan.usualWrite = writer.writeAll;
  try {
    const subset = subsetOf(plan, writer.outlets, context);
    const output = subset ? writeOutlets(plan, subset, dto, context) : writer.writeAll(dto, context);
    return plan.hasPreOutput && !call.forStorage && !isFailure(output) ? runPreOutput(plan, dto, output) : output;
  } catch (error) {
    return thrownIn(plan, error);
  }
}

function thrownIn(plan: Plan, error: unknown): Failure {
  return ownedBy(failureOnOutput(error, plan.className), plan);
}

export function outputKeyTypeOf({ call, options: { keyType = 'default' } }: Context): KeyType | 'storage' {
  return call.forStorage ? 'storage' : keyType === 'loose' ? 'default' : keyType;
}

/** The names in the `fields` option. A call's apply to the outermost DTO alone. */
export function chosenFieldsOf(plan: Plan, { depth, options }: Context): readonly string[] | undefined {
  return (depth === 1 ? options : plan.classOptions).fields;
}

function subsetOf(plan: Plan, outlets: readonly Outlet[], context: Context): Outlet[] | undefined {
  const names = chosenFieldsOf(plan, context);
  if (names === undefined && !context.options.touched) return undefined;
  const chosen = names?.map((name) => fieldNamed(plan, name));
  const touched = context.options.touched ? touchedFieldsOf(context.dto, plan) : undefined;
  return outlets.filter(
    ({ field }) => (chosen?.includes(field) ?? true) && (field.computed ?? touched?.includes(field) ?? true),
  );
}

function runPreOutput(plan: Plan, dto: Values, output: Values): Values | Failure {
  // A subclass's hook could add the fields that were just left out.
  const owner: unknown =
    classOf(dto) !== plan.Class && 'preOutput' in plan.Class.prototype ? plan.Class.prototype : dto;
  const result = (owner as { preOutput(output: Values): unknown }).preOutput.call(dto, output);
  refusePromise(result, 'preOutput', plan);
  if (isFailure(result)) return ownedBy(result, plan);
  return isObject(result) ? result : output;
}
