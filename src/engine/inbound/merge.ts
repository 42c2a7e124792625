import type { Failure } from '../../chain/failure.js';
import { isObject, isRecord, readKey, type Values } from '../../chain/values.js';
import { copyDto } from '../instance/copy.js';
import { defer, pendingCast } from '../instance/lazy.js';
import { changeNotes, notesOf } from '../instance/notes.js';
import { callOf, callWith, contextOf } from '../plan/context.js';
import { waitingPlaceIn } from '../plan/nesting.js';
import { planOfInstance } from '../plan/plan.js';
import { orThrow } from '../plan/report.js';
import type { Call, Context, Plan, Way } from '../plan/types.js';
import type { InboundOptions } from '../settings/options.js';
import { notARecord } from './from-array.js';
import { load, refuseToWait } from './loop.js';
import { WHOLE } from './nested.js';
import { readerOf } from './slots.js';
import { fillFields, runPostLoad } from './stages.js';

export const MERGING: Way = { eager: true, merge: mergeNested };

/** Casts the keys that are given into an instance, so that casters and `postLoad` see the whole of it. */
export function merge(dto: Values, input: unknown, options?: InboundOptions): void {
  const call = callOf(planOfInstance(dto), options, MERGING);
  if (waitingPlaceIn(call.scope.plan) !== undefined) refuseToWait(call.scope);
  const undo = checkpoint(dto, call.scope.plan);
  try {
    orThrow(isRecord(input) ? mergeInto(contextOf(call, dto, input)) : notARecord(input), call);
  } catch (error) {
    undo();
    throw error;
  }
}

function mergeInto(context: Context, tagKey?: string): Failure | undefined {
  return fillFields(readerOf(context.scope), context, tagKey) ?? runPostLoad(context);
}

/** Merges into a copy, so that a refusal changes nothing and an ORM sees a new value. */
function mergeNested(call: Call, input: Values, current: unknown, tagKey?: string): Values | Failure {
  const { plan } = call.scope;
  const hasSameTag =
    isObject(current) && (tagKey === undefined || [undefined, String(input[tagKey])].includes(notesOf(current).tag));
  if (!hasSameTag || !(current instanceof plan.Class)) return load(callWith(call, WHOLE), input, tagKey);
  let failed: Failure | undefined;
  const copy = copyDto(
    current,
    call.depth,
    (dto) => (failed = mergeInto(contextOf(callWith(call, MERGING), dto, input), tagKey)),
  );
  return failed ?? copy;
}

/** Gives the function that puts every property back as it is now. */
export function checkpoint(dto: Values, plan: Plan): () => void {
  const properties = Object.getOwnPropertyDescriptors(dto);
  const accessors = plan.fields.filter(({ name, computed }) => !computed && !Object.hasOwn(dto, name) && name in dto);
  const behindAccessors = accessors.map(({ name }) => [name, readKey(dto, name)] as const);
  const unread = plan.fields.filter(({ lazy }) => lazy).map(({ name }) => [name, pendingCast(dto, name)] as const);
  const notes = notesOf(dto);
  return () => {
    for (const [name, value] of behindAccessors) if (readKey(dto, name) !== value) dto[name] = value;
    for (const key of Reflect.ownKeys(dto)) if (!Object.hasOwn(properties, key)) Reflect.deleteProperty(dto, key);
    Object.defineProperties(dto, properties);
    // The old accessor of a `Lazy` field remembers what was assigned to it since.
    for (const [name, pending] of unread) if (pending) defer(dto, name, pending);
    if (notesOf(dto) !== notes) changeNotes(dto, notes);
  };
}
