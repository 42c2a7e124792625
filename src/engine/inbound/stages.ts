import { atPath, joinAll, mapRefusals, ownedBy, refuse, type Failure, type Refusal } from '../../chain/failure.js';
import type { PathKey } from '../../chain/issue.js';
import { limits } from '../../chain/limits.js';
import { failureFromThrown, refusePromise } from '../../chain/protect.js';
import { tooManyItems } from '../../chain/refusals.js';
import { isList, isObject, readKey, type Values } from '../../chain/values.js';
import { readPath } from '../../data/key-path.js';
import { isDto } from '../declare/declarations.js';
import { changeNotes } from '../instance/notes.js';
import { removeUnset } from '../instance/touched.js';
import { contextOf, nestedCall } from '../plan/context.js';
import { planOfInstance } from '../plan/plan.js';
import type { Context, Plan } from '../plan/types.js';
import { readField } from './field-rules.js';
import { locationOf } from './find-input.js';
import { readerOf, type Reader } from './slots.js';
import { rejectUnknownKeys } from './unknown-keys.js';

// The stages of a load. Both loops, a merge and an async call are put together from these.

export function newInstance({ plan, partialFields, gaps }: Reader): Values {
  const dto = new plan.Class();
  if (gaps) changeNotes(dto, gaps);
  for (const { name, initial } of partialFields) if (initial !== undefined) dto[name] = undefined;
  return dto;
}

/** Casts every field into `context.dto`, and checks what concerns the record as a whole. */
export function fillFields(reader: Reader, context: Context, tagKey?: string): Failure | undefined {
  try {
    const header = reader.slotsFor ? Object.keys(context.input ?? {}) : undefined;
    if (header && header.length > limits.items) return tooManyItems();
    const slots = (header && reader.slotsFor?.(header)) ?? reader.slots;
    let failed: Failure | undefined;
    for (const slot of slots) {
      failed = (slot.read ?? readField)(failed, slot, context);
      if (failed?.isFull) break;
    }
    if (reader.afterFields) failed = reader.afterFields(failed, context);
    return reader.rejectsUnknownKeys ? rejectUnknownKeys(failed, reader, context, tagKey) : failed;
  } catch (error) {
    return thrownIn(reader.plan, error);
  }
}

export function runPostLoad({ plan }: Reader, context: Context): Failure | undefined {
  if (!plan.hasPostLoad) return undefined;
  try {
    const result = (context.dto as { postLoad(): unknown }).postLoad();
    refusePromise(result, 'postLoad', plan);
    return verdictOf(result, context);
  } catch (error) {
    return thrownIn(plan, error);
  }
}

/** `postLoad` may give one failure or a list of them. It names fields, and the sender needs the keys that it wrote. */
export function verdictOf(result: unknown, context: Context): Failure | undefined {
  const failed = joinAll(isList(result) ? result : [result]);
  if (!failed) return undefined;
  const asSent = (refusal: Refusal, path: readonly PathKey[]) =>
    atPath(refuse(refusal.message, refusal), pathAsSent(path, context));
  return ownedBy(mapRefusals(failed, asSent), context.scope.plan);
}

function pathAsSent(path: readonly PathKey[], context: Context): PathKey[] {
  const slot = readerOf(context.scope).slots.find(({ field }) => field.name === path[0]);
  if (!slot) return [...path];
  const sent: PathKey[] = [locationOf(slot, context)].flat();
  let held = readKey(context.dto, slot.field.name);
  for (const [index, key] of path.slice(1).entries()) {
    if (isDto(held)) {
      const input = readPath(context.input, sent.map(String));
      const inner = contextOf(nestedCall(context, planOfInstance(held)), held as Values, isObject(input) ? input : {});
      return [...sent, ...pathAsSent(path.slice(index + 1), inner)];
    }
    held = readPath(held, [String(key)]);
    sent.push(key);
  }
  return sent;
}

export function complete({ plan, partialFields }: Reader, dto: Values): Values {
  removeUnset(dto, partialFields);
  return plan.isImmutable ? Object.freeze(dto) : dto;
}

/** By a getter of the input, a setter of the class, or the hook. */
export function thrownIn(plan: Plan, error: unknown): Failure {
  return ownedBy(failureFromThrown(error, plan.className), plan);
}
