import { DtoConfigError } from '../../chain/errors.js';
import type { Failure } from '../../chain/failure.js';
import { isRecord, type Values } from '../../chain/values.js';
import { asInput, findInput } from '../inbound/find-input.js';
import { notARecord } from '../inbound/from-array.js';
import { checkpoint, draftOf, mergeInto, mergingBy } from '../inbound/merge.js';
import { fillFields } from '../inbound/stages.js';
import { notesOf, noteSupplied } from '../instance/notes.js';
import { callWith, contextOf } from '../plan/context.js';
import { classWaits } from '../plan/nesting.js';
import { planOfInstance } from '../plan/plan.js';
import { orThrow } from '../plan/report.js';
import type { Context, Way } from '../plan/types.js';
import { asyncCallOf, type AsyncOptions } from './cast-async.js';
import { awaitPostLoad, finishFields, firstPassReader, leaveForSecondPass, WAITING } from './passes.js';
import { takeTurns } from './turns.js';

const MERGING: Way = /* @__PURE__ */ mergingBy(mergeFirstPass);

function mergeFirstPass(context: Context, tagKey?: string): Failure | undefined {
  if (!classWaits(context.scope.plan)) return mergeInto(context, tagKey);
  const reader = { ...firstPassReader(context.scope), partialFields: [] };
  const failed = fillFields(reader, context, tagKey);
  if (!failed) leaveForSecondPass(reader, context);
  return failed;
}

/**
 * Casts the keys that are given into an instance, and waits for its steps. The instance changes only once they have all
 * passed, and is put back if `postLoad` refuses it.
 */
export async function mergeAsync<T extends object>(
  instance: T,
  input: unknown,
  options?: Omit<AsyncOptions, 'partial'>,
): Promise<T> {
  const dto = instance as Values;
  const plan = planOfInstance(dto);
  if (Object.isFrozen(dto)) throw new DtoConfigError('is frozen, so nothing can be merged into it.', plan);
  const [merging, signal] = asyncCallOf(plan, options, MERGING);
  const call = callWith(merging, WAITING);
  signal?.throwIfAborted();
  const record = orThrow(isRecord(input) ? asInput(call, input) : notARecord(input), call);
  const reader = firstPassReader(call.scope);
  const draft = contextOf(call, draftOf(dto), record);
  orThrow(fillFields(reader, draft), call);
  orThrow(await takeTurns((turn) => finishFields(reader, draft, turn), signal), call);

  const undo = checkpoint(dto, plan);
  try {
    for (const { field, keys } of reader.slots) {
      if (keys.some((key) => findInput(key, draft))) dto[field.name] = draft.dto[field.name];
    }
    for (const name of notesOf(draft.dto).supplied) noteSupplied(dto, name);
    orThrow(await takeTurns((turn) => awaitPostLoad(contextOf(call, dto, record), turn), signal), call);
  } catch (error) {
    undo();
    throw error;
  }
  return instance;
}
