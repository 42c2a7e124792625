import { isFailure, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import { writeKey, type Values } from '../../chain/values.js';
import { valueOf } from '../instance/computed.js';
import { copyValue } from '../instance/copy.js';
import { touchedFieldsOf } from '../instance/touched.js';
import { callWith, contextOf } from '../plan/context.js';
import { planOfInstance } from '../plan/plan.js';
import { report } from '../plan/report.js';
import { isInGroups, scopeOf, scopeWith } from '../plan/scope.js';
import type { Call } from '../plan/types.js';
import { load } from './loop.js';

/** Builds one class from the touched and computed fields of another. No outbound chain runs. */
export function transfer(call: Call, source: object, only?: readonly string[]): Values | Failure {
  const { scope, depth } = call;
  if (depth > limits.depth) return tooDeep();
  const plan = planOfInstance(source);
  const context = contextOf({ ...call, scope: scopeWith(scopeOf(plan), scope.asked) }, source as Values);
  const record: Values = {};
  for (const field of [...touchedFieldsOf(source, plan), ...plan.fields.filter(({ computed }) => computed)]) {
    if (field.mapTo === null || !isInGroups(field, context.scope) || only?.includes(field.name) === false) continue;
    const copy = copyValue(valueOf(context.dto, plan, field), { field, context, level: depth });
    const value = isFailure(copy) ? copy : field.handOver(copy, context);
    if (isFailure(value)) return report(undefined, field, field.name, value);
    writeKey(record, field.name, value);
  }
  return load(callWith(call, { byFieldName: true }), record);
}
