import { isDate, readKey, type Values } from '../../chain/values.js';
import { notesOf } from './notes.js';
import { isEqual } from '../../data/equality.js';
import { pendingCast } from './lazy.js';
import type { Field, Plan } from '../plan/types.js';

const CLOCK_TOLERANCE_MS = 1000;

/** The fields that input supplied, `set` wrote, or that differ from a new instance's. */
export function touchedFieldsOf(dto: object, plan: Plan): Field[] {
  const supplied = notesOf(dto).supplied;
  let fresh: Values | undefined;
  return plan.fields.filter((field) => {
    if (field.computed) return false;
    if (field.lazy && pendingCast(dto, field.name)) return true;
    const value = readKey(dto, field.name);
    if (value === undefined) return false;
    if (field.initial === undefined || supplied.includes(field.name)) return true;
    const initial = (fresh ??= new plan.Class())[field.name];
    return !isEqual(value, initial) || !isConstantDefault(field, initial);
  });
}

/** A clock gives the same value twice within a millisecond, and another when the stored DTO is opened. */
export function isConstantDefault(field: Field, another: unknown): boolean {
  const isNow =
    (isDate(another) || typeof another === 'number') && Math.abs(Date.now() - +another) < CLOCK_TOLERANCE_MS;
  return !isNow && isEqual(field.initial, another);
}

/** Whether every field that a whole load sets is set. A getter could only guess on an instance that is not. */
export function isWhole(dto: object, plan: Plan): boolean {
  const isPartial = notesOf(dto).isPartial;
  return plan.fields.every((field) => {
    const mayBeUnset =
      field.computed ?? (!isPartial && (field.optional ?? field.groups) && field.initial === undefined);
    return (
      Boolean(mayBeUnset) || (field.lazy && pendingCast(dto, field.name)) || readKey(dto, field.name) !== undefined
    );
  });
}

/** Spread over a stored row, a property that exists with no value would wipe the row's. */
export function removeUnset(dto: Values, fields: readonly Field[]): void {
  for (const { name } of fields) {
    const own = Object.getOwnPropertyDescriptor(dto, name);
    if (own?.writable && own.value === undefined) Reflect.deleteProperty(dto, name);
  }
}
