import { isFailure, type Failure } from '../../chain/failure.js';
import { mapItems, mapValues, toList } from '../../chain/items.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import {
  classOf,
  hasMethod,
  isBinary,
  isDate,
  isObject,
  isPlainList,
  isPlainRecord,
  readKey,
  writeKey,
  type Values,
} from '../../chain/values.js';
import { isDto } from '../declare/declarations.js';
import { callOf, contextOf } from '../plan/context.js';
import { planOfInstance } from '../plan/plan.js';
import { report } from '../plan/report.js';
import type { Context, Field } from '../plan/types.js';
import { defer, pendingCast } from './lazy.js';
import { copyNotes } from './notes.js';
import { plainFormOf } from './plain-form.js';

/** A position in a field's value. */
export interface FieldPosition {
  readonly field: Field;
  readonly context: Context;
  readonly level: number;
}

/** A deep copy that runs no chain and no hook. `change` may write to it before an immutable one is frozen. */
export function copyDto(source: object, depth = 1, change?: (copy: Values) => void): Values | Failure {
  if (depth > limits.depth) return tooDeep();
  const plan = planOfInstance(source);
  const copy = new plan.Class();
  const context = contextOf({ ...callOf(plan), depth }, copy);
  // What `postLoad` derived goes along. A function may be bound to the source, so the copy keeps its own.
  for (const key of Object.keys(source)) {
    const isField = plan.fields.some(({ name }) => name === key);
    if (!isField && !hasMethod(source, key)) writeKey(copy, key, readKey(source, key));
  }
  for (const field of plan.fields) {
    if (field.computed) continue;
    const pending = field.lazy && pendingCast(source, field.name);
    const value = copyValue(pending ? pending.input : readKey(source, field.name), { field, context, level: depth });
    if (isFailure(value)) return report(undefined, field, field.name, value);
    if (pending) defer(copy, field.name, { ...pending, input: value });
    else mirror(source, copy, field.name, value);
  }
  copyNotes(source, copy);
  change?.(copy);
  return plan.isImmutable ? Object.freeze(copy) : copy;
}

/** Assigns a field, unless the source lacks even the property, as after a partial load. */
export function mirror(source: object, target: Values, name: string, value: unknown): void {
  target[name] = value;
  if (!(name in source)) Reflect.deleteProperty(target, name);
}

export function copyValue(value: unknown, position: FieldPosition): unknown {
  if (!isObject(value) || isFailure(value)) return value;
  const { field, context, level } = position;
  if (isDto(value)) return copyDto(value, Math.max(level, context.depth + 1));
  if (isDate(value)) return new Date(value.getTime());
  if (isBinary(value))
    return hasMethod(value, 'subarray') ? Uint8Array.prototype.slice.call(value) : structuredClone(value);
  if (level > limits.depth) return tooDeep();
  const inside = { field, context, level: level + 1 };
  const Class = classOf(value);
  if (isPlainList(value)) return mapItems(value, copyValue, inside);
  if (isPlainRecord(value) || Class === Map) return mapValues(value, copyValue, inside);
  if (Class === Set) {
    const items = copyValue(toList(value as unknown as Set<unknown>), position);
    return isFailure(items) ? items : new Set(items as unknown[]);
  }
  if (hasMethod(value, 'clone')) return value.clone();
  // Copying its properties would miss private state. What cannot be built again is shared.
  const plain = plainFormOf(value, field, context);
  if (!plain) return value;
  const form = copyValue(plain.form, position);
  return isFailure(form) ? form : plain.held.rebuild(form, context);
}
