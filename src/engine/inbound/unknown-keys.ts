import { fail, joinFailures, ownedBy, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { didYouMean } from '../../chain/nearest.js';
import { tooManyItems } from '../../chain/refusals.js';
import type { Values } from '../../chain/values.js';
import { isInGroups } from '../plan/context.js';
import { loosen, pathOf } from '../plan/keys.js';
import type { Context, KeyUse, Plan, Reader, Slot } from '../plan/types.js';

/** Adds an issue for each key that no field reads in this call. */
export function rejectUnknownKeys(
  failed: Failure | undefined,
  plan: Plan,
  reader: Reader,
  input: Values,
  { options }: Context,
  tagKey: string | undefined,
): Failure | undefined {
  const sent = Object.keys(input);
  if (sent.length > limits.items) return joinFailures(failed, tooManyItems());
  const normalize = options.keyType === 'loose' ? loosen : (key: string) => key;
  const known = (reader.known ??= usesByKey(reader.slots, normalize));
  const isRead = (slot: Slot) => isInGroups(slot.field, options);
  for (const key of sent) {
    if (failed?.isFull) break;
    const takes = ({ slot, leadsOn }: KeyUse) => isRead(slot) && (!leadsOn || typeof input[key] === 'object');
    if (known.get(normalize(key))?.some(takes) || key === tagKey || input[key] === undefined) continue;
    const advice = didYouMean(
      key,
      reader.slots.filter(isRead).flatMap((slot) => slot.keys),
    );
    // It carries no value: under a misspelt key, that may be a password.
    failed = joinFailures(failed, ownedBy(fail(`is not a known key${advice}`, { code: 'unknown_key' }), plan, key));
  }
  return failed;
}

function usesByKey(slots: readonly Slot[], normalize: (key: string) => string): Map<string, KeyUse[]> {
  const known = new Map<string, KeyUse[]>();
  const add = (key: string, use: KeyUse) => known.set(normalize(key), [...(known.get(normalize(key)) ?? []), use]);
  for (const slot of slots) {
    for (const key of slot.keys) {
      add(key, { slot, leadsOn: false });
      const [head, next] = pathOf(key) ?? [];
      if (head !== undefined) add(head, { slot, leadsOn: next !== undefined });
    }
  }
  return known;
}
