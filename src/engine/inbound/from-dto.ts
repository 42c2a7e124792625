import { isFailure, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import { writeKey, type Values } from '../../chain/values.js';
import { changedCall, createContext, isInGroups } from '../plan/context.js';
import { copyValue } from '../instance/copy.js';
import { load } from './load.js';
import { planOfInstance } from '../plan/plan.js';
import type { Call, Plan } from '../plan/types.js';
import { report } from './field-rules.js';
import { touchedFieldsOf } from '../instance/touched.js';
import { compute } from '../outbound/loop.js';

/** Builds one class from the touched and computed fields of another. No outbound chain runs. */
export function transfer(
  target: Plan,
  source: object,
  call: Call,
  depth: number,
  only?: readonly string[],
): Values | Failure {
  if (depth > limits.depth) return tooDeep();
  const plan = planOfInstance(source);
  const context = createContext(plan, call, depth, source as Values);
  const record: Values = {};
  for (const field of [...touchedFieldsOf(source, plan), ...plan.fields.filter(({ computed }) => computed)]) {
    if (field.mapTo === null || !isInGroups(field, context.options) || only?.includes(field.name) === false) continue;
    const held = field.computed ? compute(context.dto, plan, field) : context.dto[field.name];
    const value = copyValue(held, { field, context, level: depth });
    if (isFailure(value)) return report(undefined, field, field.name, value);
    writeKey(record, field.name, value);
  }
  return load(target, record, changedCall(call, { byFieldName: true }), depth);
}
