import { joinFailures, ownedBy, refuse, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { didYouMean } from '../../chain/nearest.js';
import { tooManyItems } from '../../chain/refusals.js';
import { loosen, matchesLoosely } from '../../data/loose-keys.js';
import type { Context, InputKey } from '../plan/types.js';
import type { Reader } from './slots.js';

/** Adds an issue for each key that no field reads in this call. */
export function rejectUnknownKeys(
  failed: Failure | undefined,
  { plan, slots }: Reader,
  { input = {} }: Context,
  tagKey: string | undefined,
): Failure | undefined {
  const sent = Object.keys(input);
  if (sent.length > limits.items) return joinFailures(failed, tooManyItems());
  for (const key of sent) {
    if (failed?.isFull) break;
    const value = input[key];
    if (key === tagKey || value === undefined || slots.some(({ keys }) => keys.some((one) => reads(one, key, value))))
      continue;
    const hint = didYouMean(
      key,
      slots.flatMap(({ keys }) => keys.map((one) => one.key)),
    );
    // It carries no value: under a misspelt key, that may be a password.
    failed = joinFailures(failed, ownedBy(refuse(`is not a known key${hint}`, { code: 'unknown_key' }), plan, key));
  }
  return failed;
}

export function reads({ key, path, loose, needsSymbols }: InputKey, sent: string, value: unknown): boolean {
  if (sent === key || (loose && matchesLoosely(loosen(sent), loose, needsSymbols))) return true;
  // A scalar at the start of a longer path would go unread.
  const head = path?.length === 1 || typeof value === 'object' ? path?.[0] : undefined;
  return head !== undefined && (loose ? matchesLoosely(loosen(sent), loosen(head)) : sent === head);
}
