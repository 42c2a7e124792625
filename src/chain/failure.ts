import { limits } from './limits.js';
import { atPlace } from './quote.js';
import { shared } from './shared.js';

/** A key of a record or an index of a list. */
export type PathKey = string | number;

/** What `fail` may say beside its message. */
export interface FailOptions {
  /** A stable name for programs to match on. Default: `'invalid'`. */
  code?: string;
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
}

/** The field that a refusal is reported for. */
export interface Owner {
  readonly className: string;
  readonly name?: string;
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

// Cycles that branch would fill the report with one fault, so the first `too_deep` counts as a full report.
const weightOf = (refusal: Refusal): number => (refusal.limit && refusal.code === 'too_deep' ? Infinity : 1);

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

      constructor(refusal?: Refusal, inner?: Failure, earlier?: Failure, key?: PathKey, owner?: Owner) {
        this.count = refusal ? weightOf(refusal) : (inner?.count ?? 0) + (earlier?.count ?? 0);
        this.isLimit = refusal?.limit === true || inner?.isLimit === true || earlier?.isLimit === true;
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
        return new Node(undefined, this, undefined, key);
      }
    },
);

function summarize(failure: Failure): string {
  const path: PathKey[] = [];
  let first: Failure | undefined = failure;
  for (; first && !first.refusal; first = first.earlier ?? first.inner)
    if (first.key !== undefined) path.push(first.key);
  return atPlace(path, first?.refusal?.message ?? '');
}

/** Refuses a value. Return the result from a caster. The message is shown to the sender, so keep values out of it. */
export function fail(message: string, options: FailOptions = {}): Failure {
  const { code = 'invalid', value, cause, quote, limit } = options;
  return new FailureNode({ code, message, value, cause, quote, limit });
}

/** Tells a step's refusal from its value. */
export const isFailure = (result: unknown): result is Failure => result instanceof FailureNode;

/** Reports two failures together. `earlier` may be undefined, so that a loop can start with none. */
export function joinFailures(earlier: Failure | undefined, next: Failure): Failure {
  return earlier ? new FailureNode(undefined, next, earlier) : next;
}

export function atPath(failure: Failure, path: readonly PathKey[]): Failure {
  return path.reduceRight((inner, key) => inner.at(key), failure);
}

export function ownedBy(failure: Failure, owner: Owner, key?: PathKey): Failure {
  return new FailureNode(undefined, failure, undefined, key, owner);
}
