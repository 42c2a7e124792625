import { isRecord, readKey, type Values } from '../chain/values.js';
import { notesOf, notesToChange } from '../engine/instance/notes.js';
import { callWith, createContext, EAGER } from '../engine/plan/context.js';
import { notARecord, orThrow } from '../engine/inbound/from-array.js';
import { defer, pendingCast } from '../engine/instance/lazy.js';
import { fill } from '../engine/inbound/load.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { planOfInstance } from '../engine/plan/plan.js';
import type { Plan } from '../engine/plan/types.js';

/** Casts the keys that are given into an instance, so that casters and `postLoad` see the whole of it. */
export function merge(dto: Values, input: unknown, options?: InboundOptions): void {
  const plan = planOfInstance(dto);
  const context = { ...createContext(plan, callWith(EAGER, options, plan), 1, dto), partial: true };
  const undo = checkpoint(dto, plan);
  try {
    orThrow(isRecord(input) ? fill(plan, input, context) : notARecord(input), plan);
  } catch (error) {
    undo();
    throw error;
  }
}

function checkpoint(dto: Values, plan: Plan): () => void {
  const properties = Object.getOwnPropertyDescriptors(dto);
  const accessors = plan.fields.filter(({ name, computed }) => !computed && !Object.hasOwn(dto, name) && name in dto);
  const behindAccessors = accessors.map(({ name }) => [name, readKey(dto, name)] as const);
  const unread = plan.fields.filter(({ lazy }) => lazy).map(({ name }) => [name, pendingCast(dto, name)] as const);
  const supplied = notesOf(dto)?.supplied.slice() ?? [];
  return () => {
    for (const [name, value] of behindAccessors) if (readKey(dto, name) !== value) dto[name] = value;
    for (const key of Reflect.ownKeys(dto)) if (!Object.hasOwn(properties, key)) Reflect.deleteProperty(dto, key);
    Object.defineProperties(dto, properties);
    // The old accessor of a `Lazy` field remembers what was assigned to it since.
    for (const [name, pending] of unread) if (pending) defer(dto, name, pending);
    if (notesOf(dto)) notesToChange(dto).supplied = supplied;
  };
}
