import type { Elementwise, NotNull, Unchanged } from '../../chain/step.js';
import type { Group, HasMark, InboundLinks, IsStraight, LinkOf, OutboundLinks, RoleOf } from './links.js';
import type { Words } from './words.js';

// Runs a list of steps in the type checker, as the engine runs it on values.

/** The result of a chain whose links do not fit. */
interface Mismatch<Sentence extends string = string> {
  readonly '~mismatch': Sentence;
}

type MismatchIn<Value> = 0 extends 1 & Value ? never : Value extends Mismatch ? Value : never;
/** `Then`, unless `Value` is a mismatch. A union with `unknown` would swallow one. */
type Unless<Value, Then> = [MismatchIn<Value>] extends [never] ? Then : MismatchIn<Value>;

type Run<Links, Value> = Links extends [infer Link, ...infer Rest] ? Run<Rest, Feed<Link, Value>> : Value;

/** The same for steps that need no arranging. */
type RunStraight<Steps, Value> = Steps extends readonly [infer Head, ...infer Rest]
  ? RunStraight<Rest, RoleOf<Head> extends 'link' ? Feed<LinkOf<Head>, Value> : Value>
  : Value;

type Feed<Link, Value> = [Link] extends [[infer In, infer Out]]
  ? [MismatchIn<Value>] extends [never]
    ? Fits<Value, In> extends true
      ? Apply<Out, Value>
      : Mismatch<`A step that takes ${Words<In>} cannot follow one that gives ${Words<Exclude<Value, In | null>>}.`>
    : MismatchIn<Value>
  : never;

/** Nothing is known of raw input, and null may skip a step. */
type Fits<Value, In> = unknown extends Value
  ? true
  : [In] extends [never]
    ? true
    : [Exclude<Value, null>] extends [In]
      ? true
      : false;

type NullOf<Value> = unknown extends Value ? never : Extract<Value, null>;
type ItemOf<Value> = unknown extends Value ? unknown : Value extends Iterable<infer Item> ? Item : never;
type ValueOf<Value> = unknown extends Value
  ? unknown
  : Value extends ReadonlyMap<unknown, infer One>
    ? One
    : Value extends object
      ? Value[keyof Value]
      : never;

type Apply<Out, Value> = unknown extends Out
  ? Out
  : Out extends Unchanged<infer IfUnknown>
    ? unknown extends Value
      ? IfUnknown
      : Value
    : Out extends NotNull
      ? Exclude<Value, null>
      : Out extends Elementwise<infer One>
        ? unknown extends Value
          ? One
          : Value extends null
            ? null
            : Value extends readonly unknown[]
              ? One[]
              : One
        : Out extends Group<infer How, infer Links, infer Extra>
          ? ApplyGroup<How, Links, Extra, Value>
          : Out | NullOf<Value>;

type ApplyGroup<How, Links, Extra, Value> = How extends 'items'
  ? Unless<Run<Links, ItemOf<Value>>, (Run<Links, ItemOf<Value>> | Extra)[] | NullOf<Value>>
  : How extends 'values'
    ? Unless<Run<Links, ValueOf<Value>>, Keyed<Value, Run<Links, ValueOf<Value>> | Extra> | NullOf<Value>>
    : How extends 'first'
      ? Alternatives<Links, Value>
      : How extends 'tuple'
        ? Unless<Mismatches<Positions<Links, Value>>, Positions<Links, Value> | NullOf<Value>>
        : Unless<Run<Links, Value>, Run<Links, Value> | (How extends 'maybe' ? Value : Extra)>;

type Positions<Links, Value> = {
  [Index in keyof Links]: Feed<Links[Index], Index extends keyof Value ? Value[Index] : ItemOf<Value>>;
};

type Mismatches<Values> = { [Index in keyof Values]: MismatchIn<Values[Index]> }[number & keyof Values];

type Keyed<Value, One> = [Value] extends [ReadonlyMap<infer Key, unknown>] ? Map<Key, One> : Record<string, One>;

/** An alternative need not take all that the step before gives: the next one is then tried. */
type Alternatives<Links, Value> = Links extends [[unknown, infer Out], ...infer Rest]
  ? Apply<Out, Value> | Alternatives<Rest, Value>
  : never;

export type Inbound<Steps> =
  IsStraight<Steps> extends true ? RunStraight<Steps, unknown> : Run<InboundLinks<Steps>, unknown>;
type Outbound<Steps> = IsStraight<Steps> extends true ? Inbound<Steps> : Run<OutboundLinks<Steps>, Inbound<Steps>>;

/** What the last of the steps gives, in its own direction. */
export type Latest<Steps> = Exclude<Outbound<Steps>, null>;

/** The sentence that says which links do not fit, or never. */
export type ProblemOf<Steps> = MismatchIn<Outbound<Steps>>['~mismatch'];

/** What a field with these steps holds. */
export type Held<Steps> =
  | Inbound<Steps>
  | (HasMark<Steps, 'Nullable'> extends true ? null : never)
  | (HasMark<Steps, 'Optional'> extends true ? undefined : never);
