import type { CastFn } from '../../chain/contract.js';
import { isFailure, joinAll, type Failure } from '../../chain/failure.js';
import { shared } from '../../chain/shared.js';
import type { ChainMode } from '../../chain/site.js';
import { forgiveBlank } from '../inbound/field-rules.js';
import { findInput, locationOf } from '../inbound/find-input.js';
import { loopFor } from '../inbound/loop.js';
import { readerOf, type Reader } from '../inbound/slots.js';
import { complete, thrownIn, verdictOf } from '../inbound/stages.js';
import { changeNotes, notesOf } from '../instance/notes.js';
import { contextOf } from '../plan/context.js';
import { plansWithin } from '../plan/nesting.js';
import { report } from '../plan/report.js';
import type { Context, Field, Load, Scope, Slot, Way } from '../plan/types.js';
import { link } from './link.js';
import { isPending, leaveUnfinished, type Pending, type Turn } from './pending.js';
import { checkComparisons, checkPlacement, nodeWaits } from './placement.js';

// The first pass is the usual loop without `postLoad` and freezing. It leaves an instance with its waiting to be done.

/** The pending values of the instances that are being filled, by field name. */
const pendingFields = shared('pendingFields', () => new WeakMap<object, Map<string, Pending>>());

export const WAITING: Way = { eager: true, firstPass };

function firstPass(scope: Scope): Load {
  const reader = firstPassReader(scope);
  const loop = loopFor(scope, reader);
  return (call, input, tagKey) => {
    const dto = loop(call, input, tagKey);
    if (!isFailure(dto)) leaveForSecondPass(reader, contextOf(call, dto, input));
    return dto;
  };
}

export function firstPassReader(scope: Scope): Reader {
  for (const { fields } of plansWithin(scope.plan)) {
    for (const field of fields) {
      checkPlacement(field.inbound, field.place);
      checkComparisons(field, fields);
    }
  }
  return { ...readerOf(scope, firstPassField), plan: { ...scope.plan, hasPostLoad: false, isImmutable: false } };
}

export function firstPassField(declared: Field, mode: ChainMode): Field {
  if (!declared.inbound.some(nodeWaits)) return declared.under(mode);
  const field = declared.under({ ...mode, link });
  return { ...field, cast: noting(field, field.cast), castNotNull: noting(field, field.castNotNull) };
}

/** The field gets the value of the first pass, and the rest is noted for the second. */
function noting({ name }: Field, cast: CastFn): CastFn {
  return (value, context) => {
    const result = cast(value, context);
    if (!isPending(result)) return result;
    pendingFields.set(context.dto, (pendingFields.get(context.dto) ?? new Map<string, Pending>()).set(name, result));
    return result.value;
  };
}

export function leaveForSecondPass(reader: Reader, context: Context): void {
  leaveUnfinished(context.dto, async (turn) => {
    const failed = (await finishFields(reader, context, turn)) ?? (await awaitPostLoad(context, turn));
    return failed ?? complete({ ...reader, plan: context.scope.plan }, context.dto);
  });
}

/** Fields wait side by side, each after those that it depends on. */
export async function finishFields(
  { plan, slots, afterWaiting }: Reader,
  context: Context,
  turn: Turn,
): Promise<Failure | undefined> {
  const { dto } = context;
  const waiting = pendingFields.get(dto);
  pendingFields.delete(dto);
  const outcomes = new Map<string, Promise<Failure | 'skipped' | undefined>>();
  const finish = async (slot: Slot) => {
    const { field } = slot;
    if (field.dependsOn && (await Promise.all(field.dependsOn.map(async (name) => outcomes.get(name)))).some(Boolean))
      return 'skipped';
    let result = await waiting?.get(field.name)?.finish(turn);
    // The first pass has already taken a conditional field as sent.
    if (isFailure(result) && !field.requiredWhen) {
      result = forgiveBlank(slot, result, slot.keys.map((key) => findInput(key, context)).find(Boolean)?.value);
      if (result === undefined) {
        dto[field.name] = new plan.Class()[field.name];
        changeNotes(dto, { supplied: notesOf(dto).supplied.filter((name) => name !== field.name) });
      }
    }
    if (isFailure(result)) return report(undefined, field, locationOf(slot, context), result);
    if (result !== undefined && result !== dto[field.name]) dto[field.name] = result;
    return undefined;
  };
  for (const slot of slots) outcomes.set(slot.field.name, finish(slot));
  const failed = joinAll(await Promise.all(plan.fields.map(async ({ name }) => outcomes.get(name))));
  return afterWaiting ? afterWaiting(failed, context) : failed;
}

export async function awaitPostLoad(context: Context, turn: Turn): Promise<Failure | undefined> {
  const { plan } = context.scope;
  if (!plan.hasPostLoad) return undefined;
  const run = () => {
    try {
      return (context.dto as { postLoad(): unknown }).postLoad();
    } catch (error) {
      return thrownIn(plan, error);
    }
  };
  return verdictOf(await turn(run), context);
}
