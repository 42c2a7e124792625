import type { AnyStep, Applies, Elementwise, Marks, Next, NotNull, Unchanged, Use } from '../chain/step.js';

// Runs a list of steps in the type checker, as the engine runs it on values.

/** A step as what it takes and what it gives. */
type Link = [takes: unknown, gives: unknown];

/** The result of a chain whose links do not fit. */
export interface Mismatch<Sentence extends string = string> {
  readonly '~mismatch': Sentence;
}

type LinkOf<S> = S extends AnyStep<infer In, infer Out> ? [In, Out] : never;
type Gives<S> = LinkOf<S>[1];
type IsMark<S, Name extends string = string> = [Gives<S>] extends [never]
  ? false
  : [Gives<S>] extends [Marks<Name>]
    ? true
    : false;

/** Stands for the steps of a nested `Chain`. */
export interface Spread<Steps> {
  readonly '~spread': Steps;
}

type Flat<Steps> = Steps extends readonly [infer Head, ...infer Rest]
  ? [Gives<Head>] extends [never]
    ? [Head, ...Flat<Rest>]
    : Gives<Head> extends Spread<infer Inner>
      ? [...Flat<Inner>, ...Flat<Rest>]
      : [Head, ...Flat<Rest>]
  : Steps extends readonly []
    ? []
    : [AnyStep<unknown, unknown, false>];

/** Sorts the steps of a field into its inbound and outbound links. */
type Sort<Steps, AfterOutbound = false, In extends Link[] = [], Out extends Link[] = []> = Steps extends readonly [
  infer Head,
  ...infer Rest,
]
  ? IsMark<Head> extends true
    ? Sort<Rest, IsMark<Head, 'Outbound'> extends true ? true : AfterOutbound, In, Out>
    : true extends AfterOutbound | (Head extends AnyStep<never, unknown, true> ? true : false)
      ? Sort<Rest, AfterOutbound, In, [...Out, LinkOf<Head>]>
      : Sort<Rest, AfterOutbound, [...In, LinkOf<Head>], Out>
  : { inbound: In; outbound: Out };

type LinksOf<Steps> = Sort<Flat<Steps>, true>['outbound'];

interface Group<How, Links, Extra> {
  readonly '~group': [How, Links, Extra];
}

/** Gives each modifier its steps. From the right, so that an inner modifier already counts as one. */
type Grouped<Links> = Links extends [infer Head extends Link, ...infer Rest]
  ? Head[1] extends Applies<infer How extends Use, infer Taken extends Next, infer Extra>
    ? CountOf<Taken> extends number
      ? Split<Grouped<Rest>, CountOf<Taken>> extends [infer Inner, infer After extends unknown[]]
        ? [[Head[0], Group<How, Inner, Extra>], ...After]
        : never
      : [[Head[0], Group<How, Grouped<LinksOf<Taken>>, Extra>], ...Grouped<Rest>]
    : [Head, ...Grouped<Rest>]
  : [];

/** A modifier that was given no `next` takes one step. */
type CountOf<Taken> = Next extends Taken ? 1 : [Taken] extends [number] ? Taken : undefined;

type Split<Links, Count, Taken extends unknown[] = []> = number extends Count
  ? [[[unknown, unknown]], [[unknown, unknown]]]
  : Taken['length'] extends Count
    ? [Taken, Links]
    : Links extends [infer Head, ...infer Rest]
      ? Split<Rest, Count, [...Taken, Head]>
      : [Taken, []];

type MismatchIn<Value> = 0 extends 1 & Value ? never : Value extends Mismatch ? Value : never;
/** `Then`, unless `Value` is a mismatch. A union with `unknown` would swallow one. */
type Unless<Value, Then> = [MismatchIn<Value>] extends [never] ? Then : MismatchIn<Value>;

type Run<Links, Value> = Links extends [[infer In, infer Out], ...infer Rest]
  ? [MismatchIn<Value>] extends [never]
    ? Fits<Value, In> extends true
      ? Run<Rest, Apply<Out, Value>>
      : Mismatch<`A step that takes ${Words<In>} cannot follow one that gives ${Words<Exclude<Value, In | null>>}.`>
    : MismatchIn<Value>
  : Value;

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
      : Unless<Run<Links, Value>, Run<Links, Value> | (How extends 'maybe' ? Value : Extra)>;

type Keyed<Value, One> = [Value] extends [ReadonlyMap<infer Key, unknown>] ? Map<Key, One> : Record<string, One>;

/** An alternative need not take all that the step before gives: the next one is then tried. */
type Alternatives<Links, Value> = Links extends [[unknown, infer Out], ...infer Rest]
  ? Apply<Out, Value> | Alternatives<Rest, Value>
  : never;

/** A type in words, for a sentence. */
export type Words<T> = [
  [Extract<T, string>] extends [never] ? '' : 'text',
  [Extract<T, number | bigint>] extends [never] ? '' : 'a number',
  [Extract<T, boolean>] extends [never] ? '' : 'a boolean',
  [Extract<T, Date>] extends [never] ? '' : 'a Date',
  [Extract<T, Iterable<unknown> & object>] extends [never] ? '' : 'a list',
  [Exclude<Extract<T, object>, Date | Iterable<unknown>>] extends [never] ? '' : 'an object',
  [Extract<T, null>] extends [never] ? '' : 'null',
  [Extract<T, undefined>] extends [never] ? '' : 'undefined',
] extends infer All
  ? Join<All> extends ''
    ? 'an unknown type'
    : Join<All>
  : never;

type Join<All, Text extends string = ''> = All extends [infer Head extends string, ...infer Rest]
  ? Join<Rest, Head extends '' ? Text : Text extends '' ? Head : `${Text} or ${Head}`>
  : Text;

export type HasMark<Steps, Name extends string> =
  Flat<Steps> extends readonly (infer S)[]
    ? true extends (S extends unknown ? IsMark<S, Name> : never)
      ? true
      : false
    : false;

type Inbound<Steps> = Run<Grouped<Sort<Flat<Steps>>['inbound']>, unknown>;
type Outbound<Steps> = Run<Grouped<Sort<Flat<Steps>>['outbound']>, Inbound<Steps>>;

/** What the last of the steps gives, in its own direction. */
export type Latest<Steps> = Exclude<Outbound<Steps>, null>;

/** The sentence that says which links do not fit, or never. */
export type ProblemOf<Steps> = MismatchIn<Outbound<Steps>>['~mismatch'];

/** What a field with these steps holds. */
export type Held<Steps> =
  | Inbound<Steps>
  | (HasMark<Steps, 'Nullable'> extends true ? null : never)
  | (HasMark<Steps, 'Optional'> extends true ? undefined : never);
