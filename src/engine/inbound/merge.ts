import type { Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import { hasMethod, isRecord, readKey, type Values } from '../../chain/values.js';
import { mirror } from '../instance/copy.js';
import { defer, pendingCast } from '../instance/lazy.js';
import { changeNotes, copyNotes, notesOf } from '../instance/notes.js';
import { callOf, callWith, contextOf } from '../plan/context.js';
import { classWaits } from '../plan/nesting.js';
import { planOfInstance } from '../plan/plan.js';
import { orThrow } from '../plan/report.js';
import type { Context, Plan, Way } from '../plan/types.js';
import type { InboundOptions } from '../settings/options.js';
import { asInput } from './find-input.js';
import { notARecord } from './from-array.js';
import { load, refuseToWait } from './loop.js';
import { WHOLE } from './nested.js';
import { readerOf } from './slots.js';
import { fillFields, runPostLoad } from './stages.js';

/** Casts input into `context.dto`, which exists already. */
export type MergeInto = (context: Context, tagKey?: string) => Failure | undefined;

const MERGING: Way = /* @__PURE__ */ mergingBy(mergeInto);

/** Casts the keys that are given into an instance, so that casters and `postLoad` see the whole of it. */
export function merge(dto: Values, input: unknown, options?: InboundOptions): void {
  const call = callOf(planOfInstance(dto), options, MERGING);
  if (classWaits(call.scope.plan)) refuseToWait(call.scope);
  const undo = checkpoint(dto, call.scope.plan);
  try {
    orThrow(isRecord(input) ? mergeInto(contextOf(call, dto, asInput(call, input))) : notARecord(input), call);
  } catch (error) {
    undo();
    throw error;
  }
}

export function mergeInto(context: Context, tagKey?: string): Failure | undefined {
  const reader = readerOf(context.scope);
  const failed = fillFields(reader, context, tagKey) ?? runPostLoad(reader, context);
  if (reader.plan.isImmutable) Object.freeze(context.dto);
  return failed;
}

/** Under `deepPartial` a nested DTO is merged into a copy, so that a refusal changes nothing and an ORM sees a new value. */
export function mergingBy(into: MergeInto): Way {
  const way: Way = {
    eager: true,
    merge(call, input, current, tagKey) {
      const { plan } = call.scope;
      const isMergeable =
        current instanceof plan.Class && (tagKey === undefined || hasTag(current, input[tagKey] ?? notesOf(input).tag));
      if (!isMergeable) return load(callWith(call, WHOLE), input, tagKey);
      if (call.depth > limits.depth) return tooDeep();
      const draft = draftOf(current);
      return into(contextOf(callWith(call, way), draft, input), tagKey) ?? draft;
    },
  };
  return way;
}

const hasTag = (dto: object, sent: unknown) => [undefined, String(sent)].includes(notesOf(dto).tag);

/** A shallow copy that can be written to. */
export function draftOf(dto: Values): Values {
  const { Class, fields } = planOfInstance(dto);
  const draft = new Class();
  for (const name of new Set([
    ...Object.keys(dto),
    ...fields.flatMap(({ name, computed }) => (computed ? [] : name)),
  ])) {
    const pending = pendingCast(dto, name);
    if (pending) defer(draft, name, pending);
    // A function may be bound to the original, so the draft keeps its own.
    else if (!hasMethod(dto, name)) mirror(dto, draft, name, readKey(dto, name));
  }
  copyNotes(dto, draft);
  return draft;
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
