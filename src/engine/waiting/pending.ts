import { isFailure, joinAll, type Failure } from '../../chain/failure.js';
import type { PathKey } from '../../chain/issue.js';
import { limits } from '../../chain/limits.js';
import { shared } from '../../chain/shared.js';
import { isEmptyCell, isList, isMap, isObject, writeKey } from '../../chain/values.js';

/** Runs one step that waits, once the call has room for it. */
export type Turn = (step: (signal: AbortSignal | undefined) => unknown) => Promise<unknown>;

/** A value from the first pass, and the waiting that is still to be done for it. */
export interface Pending {
  readonly [PENDING]: true;
  readonly value: unknown;
  /** Resolves to the finished value, or to a `Failure`. */
  readonly finish: (turn: Turn) => Promise<unknown>;
}

const PENDING = Symbol.for('castchain.waiting');

export const pending = (value: unknown, finish: Pending['finish']): Pending => ({ [PENDING]: true, value, finish });

export const isPending = (value: unknown): value is Pending => isObject(value) && PENDING in value;

// A caster gives the instance itself, so its waiting is kept aside until the chain picks it up.
const unfinished = shared('unfinished', () => new WeakMap<object, Pending>());

export function leaveUnfinished(dto: object, finish: Pending['finish']): void {
  unfinished.set(dto, pending(dto, finish));
}

/** The instance as a pending value if it still has to wait, else whatever was given. */
export function pickUp(value: unknown): unknown {
  const found = unfinished.get(value as object);
  unfinished.delete(value as object);
  return found ?? value;
}

/** Makes one pending value of a new list, record or Map whose parts may be pending. `sent` is what it was made from. */
export function gather(whole: unknown, sent?: unknown): unknown {
  if (!isObject(whole) || isFailure(whole)) return whole;
  const entries: [unknown, unknown][] = isMap(whole) || isList(whole) ? [...whole.entries()] : Object.entries(whole);
  const parts = entries.filter((entry): entry is [PathKey, Pending] => isPending(entry[1]));
  if (parts.length === 0) return whole;
  const put = (key: PathKey, value: unknown) =>
    isMap(whole) ? whole.set(key, value) : writeKey(whole, key as string, value);
  for (const [key, part] of parts) put(key, part.value);
  const indexes = sentIndexesOf(whole, sent);
  return pending(whole, async (turn) => {
    const failures = await inOrder(parts, async ([key, part]) => {
      const result = await part.finish(turn);
      return isFailure(result) ? result.at(indexes?.[key as number] ?? key) : void put(key, result);
    });
    return failures ?? whole;
  });
}

/** Where blank items were dropped, an issue still names the index that was sent. */
function sentIndexesOf(list: unknown, sent: unknown): number[] | undefined {
  if (!isList(list) || !isList(sent) || list.length === sent.length) return undefined;
  const indexes = sent.flatMap((item, index) => (isEmptyCell(item) ? [] : index));
  return indexes.length === list.length ? indexes : undefined;
}

/** Works through the items side by side, and joins their failures in the items' order. It stops at a full report. */
async function inOrder<Item>(items: readonly Item[], work: (item: Item) => Promise<Failure | undefined>) {
  const failures: (Failure | undefined)[] = [];
  let refused = 0;
  const worker = async () => {
    while (failures.length < items.length && refused <= limits.issues) {
      const index = failures.push(undefined) - 1;
      const failure = (failures[index] = await work(items[index] as Item));
      refused += failure?.count ?? 0;
    }
  };
  await Promise.all(Array.from({ length: Math.min(items.length, limits.concurrency) }, worker));
  return joinAll(failures);
}
