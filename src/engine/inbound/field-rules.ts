import { isFailure, type Failure } from '../../chain/failure.js';
import { blank, isBlankRefusal } from '../../chain/refusals.js';
import { isBlank, isEmptyCell, readKey, type Values } from '../../chain/values.js';
import { defer } from '../instance/lazy.js';
import { noteSupplied } from '../instance/notes.js';
import { contextOfField } from '../plan/context.js';
import { missing, orThrow, report, type KeyOrPath } from '../plan/report.js';
import type { Context, Slot } from '../plan/types.js';
import { findInput, placeOfAbsent, type Found } from './find-input.js';

// The rules for one field. Each takes the failures so far and returns them with its own added.

/** Finds the field in the input, casts it and assigns it. */
export function readField(failed: Failure | undefined, slot: Slot, outer: Context): Failure | undefined {
  const { field } = slot;
  const context = contextOfField(outer, field);
  const { adapt } = context.scope.options;
  let empty: Found | undefined;
  for (const key of slot.keys) {
    const found = findInput(key, context);
    if (found === undefined) continue;
    if (slot.blankIsAbsent && isEmptyCell(found.value)) {
      empty ??= found;
      continue;
    }
    const value = adapt === undefined || isFailure(found.value) ? found.value : adapt(found.value, field, context);
    if (isFailure(value)) return report(failed, field, found.location, value);
    if (value === undefined) continue;
    if (slot.isLazy) return castLater(slot, found, value, context) ?? failed;
    return settle(failed, slot, found.location, cast(slot, value, context, found.value), context);
  }
  if (empty) return settle(failed, slot, empty.location, castEmptyCell(slot, empty.value, context), context);
  return settle(failed, slot, placeOfAbsent(slot, context), undefined, context);
}

const cast = (slot: Slot, value: unknown, context: Context, sent: unknown): unknown =>
  forgiveBlank(slot, slot.field.cast(value, context), sent);

/** A browser cannot leave an input out, so the refusal of one that was left empty becomes null or no value. */
export function forgiveBlank({ field, forgivesBlank, isPartial }: Slot, result: unknown, sent: unknown): unknown {
  if (!forgivesBlank || !isFailure(result) || !isBlank(sent)) return result;
  return field.nullable ? null : field.required || isPartial ? result : undefined;
}

/** Under `blank: 'absent'`. */
function castEmptyCell({ field, isPartial }: Slot, value: unknown, context: Context): unknown {
  const seesNull = field.nullable === true || (value === null && field.inbound[0]?.acceptsNull === true);
  const result = seesNull ? field.cast(null, context) : undefined;
  if (seesNull && (field.nullable || !isFailure(result))) return result;
  return isPartial ? blank('a value', value) : undefined;
}

function castLater(slot: Slot, { location, value: sent }: Found, value: unknown, context: Context): undefined {
  const { field } = slot;
  const initial = readKey(context.dto, field.name);
  if (initial !== undefined) noteSupplied(context.dto, field.name);
  const castFor = (input: unknown, dto: Values) => {
    const result = cast(slot, input, { ...context, dto }, sent);
    const failure = failureOf(result, slot);
    if (failure) orThrow(report(undefined, field, location, failure), context);
    return result === undefined || isFailure(result) ? initial : result;
  };
  defer(context.dto, field.name, { input: value, cast: castFor });
}

/** Assigns what a chain gave, or decides what its failure or its lack of a value means. */
export function settle(
  failed: Failure | undefined,
  slot: Slot,
  location: KeyOrPath,
  result: unknown,
  { dto }: Context,
): Failure | undefined {
  const { field } = slot;
  if (result === undefined || isFailure(result)) {
    const failure = failureOf(result, slot);
    return failure ? report(failed, field, location, failure) : failed;
  }
  dto[field.name] = result;
  if (field.initial !== undefined) noteSupplied(dto, field.name);
  return failed;
}

function failureOf(result: unknown, { field, isPartial }: Slot): Failure | undefined {
  if (result === undefined) return field.required && !isPartial ? missing(field) : undefined;
  if (!isFailure(result)) return undefined;
  // In a PATCH, a blank that counted as absent would silently keep the old value.
  const countsAsAbsent = !field.required && !isPartial && isBlankRefusal(result);
  return countsAsAbsent ? undefined : result;
}
