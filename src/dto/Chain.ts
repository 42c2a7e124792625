import { Wrap } from '../../modifiers/Wrap.js';
import { sourceOf } from '../chain/source.js';
import type { AnyStep } from '../chain/step.js';
import { stepFactory } from '../engine/declare/decorator.js';
import type { Spread } from './typed/links.js';
import type { Held, Latest, ProblemOf } from './typed/run.js';
import type { Words } from './typed/words.js';

/** The sentence that says why steps do not fit each other or their field, or never. */
type Objection<Steps, FieldType> = [FieldType] extends [unknown]
  ? [ProblemOf<Steps>] extends [never]
    ? Misfit<Held<Steps>, FieldType>
    : ProblemOf<Steps>
  : never;

type Misfit<Value, FieldType> = [Value] extends [FieldType]
  ? never
  : `The chain gives ${Words<unknown extends Value ? never : Exclude<Value, FieldType>>}, which the type of this field does not allow.`;

/** Inferring from the sentence would make the checker unfold it for every chain. */
type Checked<Key, Sentence> = [Sentence] extends [never] ? Key : NoInfer<Sentence>;

/** A decorator that checks what its steps give against the type of its field. */
export interface TypedChain<Steps> extends AnyStep<unknown, Spread<Steps>, false> {
  // One signature for both decorator modes, so that an error shows the sentence and no list of overloads.
  <Target, Key extends string | { readonly static: boolean }>(
    target: Target,
    key: Checked<Key, Objection<Steps, FieldTypeOf<Target, Key>>>,
    ...descriptor: unknown[]
  ): void;
}

/** A standard decorator's context is a new type for each field, so it is compared as little as can be. */
type FieldTypeOf<Target, Key> = Key extends keyof Target
  ? Target[Key]
  : Key extends ClassFieldDecoratorContext<never, infer Value>
    ? Value
    : Key extends { access: { get(object: never): infer Value } }
      ? Value
      : unknown;

/** No step is one of these. As an alternative, it only tells an inline function what it will be given. */
interface Hint<Value> {
  readonly '~types': { readonly takes: (value: Value) => void };
  readonly '~hint': never;
}

/** The checker infers nothing through it. Unlike `NoInfer`, it is gone once `Until` is known. */
type Opaque<T, Until> = [T][[Until] extends [unknown] ? 0 : never];

type After<Before extends unknown[], Step> = [ProblemOf<[...Before, Step]>] extends [never]
  ? Step | Opaque<Hint<Latest<Before>>, Step>
  : Opaque<ProblemOf<[...Before, Step]>, Step>;

type Given<Steps> = Steps extends [infer Head, ...infer Rest]
  ? [Head] extends [never]
    ? []
    : [Head, ...Given<Rest>]
  : [];

type ChainFactory = <
  A extends AnyStep,
  B extends AnyStep = never,
  C extends AnyStep = never,
  D extends AnyStep = never,
  E extends AnyStep = never,
  F extends AnyStep = never,
  G extends AnyStep = never,
  H extends AnyStep = never,
  More extends AnyStep[] = AnyStep[],
>(
  a: A | Hint<unknown>,
  b?: After<[A], B>,
  c?: After<[A, B], C>,
  d?: After<[A, B, C], D>,
  e?: After<[A, B, C, D], E>,
  f?: After<[A, B, C, D, E], F>,
  g?: After<[A, B, C, D, E, F], G>,
  h?: After<[A, B, C, D, E, F, G], H>,
  ...more: More
) => TypedChain<Given<[A, B, C, D, E, F, G, H, ...More]>>;

/** The same as a stack of these decorators, but type-checked: each link, and the last output against the field. */
export const Chain = /* @__PURE__ */ stepFactory('Chain', (steps: AnyStep[]) => ({
  spreads: true,
  // Inside a modifier's list it is one step.
  define: sourceOf(Wrap(steps))?.define,
})) as unknown as ChainFactory;
