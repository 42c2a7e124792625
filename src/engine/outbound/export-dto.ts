import type { CastFn } from '../../chain/contract.js';
import { isFailure, ownedBy, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { refusePromise } from '../../chain/protect.js';
import { tooDeep } from '../../chain/refusals.js';
import { classOf, isObject, type Values } from '../../chain/values.js';
import { failureOnOutput } from '../plan/report.js';
import type { Call, Plan } from '../plan/types.js';
import { writerOf } from './loop.js';

/** Runs an instance's outbound chains, then `preOutput`. `finish` makes each value fit for output. */
export function exportDto(
  call: Call,
  dto: Values,
  finish: CastFn,
  write = writerOf(call.scope, finish),
): Values | Failure {
  if (call.depth > limits.depth) return tooDeep();
  const { scope } = call;
  const { plan } = scope;
  try {
    const output = write(call, dto);
    return plan.hasPreOutput && !scope.options.forStorage && !isFailure(output)
      ? runPreOutput(plan, dto, output)
      : output;
  } catch (error) {
    return ownedBy(failureOnOutput(error, plan.className), plan);
  }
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
