import type { Message, Messages, Params, PathKey } from './issue.js';
import { limits } from './limits.js';
import { fillIn } from './params.js';
import { atPlace } from './quote.js';
import { shared } from './shared.js';

/** What `fail` may say beside its message. */
export interface FailOptions {
  /** A stable name for programs to match on. Default: `'invalid'`. */
  code?: string;
  /** Facts for the issue's `params`, such as `{ min: 3 }`. Keep the input out of them. */
  params?: Params;
  /** The offending value. It is kept on the issue, not enumerable. */
  value?: unknown;
  /** The error behind the refusal. It is kept on the issue, not enumerable. */
  cause?: unknown;
  /** Lets the error's log text quote a scalar `value`, unless the field is secret. */
  quote?: boolean;
  /** Marks a limit, which no guard catches. */
  limit?: boolean;
}

export interface Refusal extends FailOptions {
  readonly code: string;
  readonly message: string;
  /** For the programmer, so it shows in the error's log text alone. */
  readonly advice?: string;
  /** What the user wrote for it, which the `messages` option leaves alone. */
  readonly own?: Message;
}

/** The field that a refusal is reported for. */
export interface Owner {
  readonly className: string;
  readonly name?: string;
  /** The `messages` option of its class. */
  readonly messages?: Messages | undefined;
  isSecret(): boolean;
}

/** What a step returns in place of a value to refuse it. Immutable, so one failure may be returned many times. */
export interface Failure {
  /** True if a limit was passed. A guard must pass such a failure on. */
  readonly isLimit: boolean;
  /** True once it holds as many issues as will be reported. A loop should then stop and return it. */
  readonly isFull: boolean;
  /** The message of its first refusal, after the path to that. */
  readonly summary: string;
  /** The same failure, one key or index further inside. */
  at(key: PathKey): Failure;
  /** @internal */
  readonly count: number;
  /** @internal Set on a single refusal of the value itself. The other members make the inner nodes of a tree. */
  readonly refusal: Refusal | undefined;
  /** @internal */
  readonly inner: Failure | undefined;
  /** @internal Joined failures are a list that runs from the last to the first. */
  readonly earlier: Failure | undefined;
  /** @internal */
  readonly key: PathKey | undefined;
  /** @internal */
  readonly owner: Owner | undefined;
}

const FailureNode = shared(
  'Failure',
  () =>
    class Node implements Failure {
      declare readonly count: number;
      declare readonly isLimit: boolean;
      declare readonly refusal: Refusal | undefined;
      declare readonly inner: Failure | undefined;
      declare readonly earlier: Failure | undefined;
      declare readonly key: PathKey | undefined;
      declare readonly owner: Owner | undefined;

      constructor(
        count: number,
        isLimit: boolean,
        refusal?: Refusal,
        inner?: Failure,
        earlier?: Failure,
        key?: PathKey,
        owner?: Owner,
      ) {
        this.count = count;
        this.isLimit = isLimit;
        this.refusal = refusal;
        this.inner = inner;
        this.earlier = earlier;
        this.key = key;
        this.owner = owner;
      }

      get isFull(): boolean {
        return this.count > limits.issues || this.count === Infinity;
      }

      get summary(): string {
        return summarize(this);
      }

      at(key: PathKey): Failure {
        return new Node(this.count, this.isLimit, undefined, this, undefined, key);
      }
    },
);

function summarize(failure: Failure): string {
  const path: PathKey[] = [];
  let first: Failure | undefined = failure;
  for (; first && !first.refusal; first = first.earlier ?? first.inner)
    if (first.key !== undefined) path.push(first.key);
  const { own, params, message = '' } = first?.refusal ?? {};
  return atPlace(path, typeof own === 'string' ? fillIn(own, params) : message);
}

/** Refuses a value. Return the result from a caster. The message is shown to the sender, so keep values out of it. */
export function fail(message: string, options: FailOptions = {}): Failure {
  return refuse(message, { ...options, own: message });
}

/** The same with a built-in message, which the `messages` option may replace. */
export function refuse(message: string, options: Partial<Refusal>): Failure {
  const { code = 'invalid', params, value, cause, quote, limit, advice, own } = options;
  // Cycles that branch would fill the report with one fault, so the first `too_deep` counts as a full report.
  const count = limit && code === 'too_deep' ? Infinity : 1;
  return new FailureNode(count, limit === true, { code, message, params, value, cause, quote, limit, advice, own });
}

/** Tells a step's refusal from its value. */
export const isFailure = (result: unknown): result is Failure => result instanceof FailureNode;

/** Reports two failures together. `earlier` may be undefined, so that a loop can start with none. */
export function joinFailures(earlier: Failure | undefined, next: Failure): Failure {
  if (!earlier) return next;
  return new FailureNode(earlier.count + next.count, earlier.isLimit || next.isLimit, undefined, next, earlier);
}

export function atPath(failure: Failure, path: readonly PathKey[]): Failure {
  return path.reduceRight((inner, key) => inner.at(key), failure);
}

export function ownedBy(failure: Failure, owner: Owner, key?: PathKey): Failure {
  return new FailureNode(failure.count, failure.isLimit, undefined, failure, undefined, key, owner);
}

/** Rebuilds each refusal at its path. What a nested DTO reported stays as it is. */
export function mapRefusals(
  last: Failure,
  change: (refusal: Refusal, path: readonly PathKey[]) => Failure,
  path: readonly PathKey[] = [],
): Failure {
  const changed: Failure[] = [];
  for (let failure: Failure | undefined = last; failure; failure = failure.earlier) {
    const { refusal, inner, key, owner } = failure;
    if (refusal) changed.push(change(refusal, path));
    else if (owner) changed.push(atPath(failure, path));
    else if (inner) changed.push(mapRefusals(inner, change, key === undefined ? path : [...path, key]));
  }
  return changed.reduceRight(joinFailures);
}

/** Joins those of the results that are failures. */
export function joinAll(results: readonly unknown[]): Failure | undefined {
  return results.filter(isFailure).reduce<Failure | undefined>(joinFailures, undefined);
}
