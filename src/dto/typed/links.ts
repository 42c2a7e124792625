import type { AnyStep, Applies, Marks, Next, Use } from '../../chain/step.js';

// Arranges a list of steps in the type checker, as the engine does when it compiles a field.

/** A step as what it takes and what it gives. */
type Link = [takes: unknown, gives: unknown];

export type LinkOf<S> = S extends AnyStep<infer In, infer Out> ? [In, Out] : never;
type Gives<S> = LinkOf<S>[1];
type IsMark<S, Name extends string = string> = [Gives<S>] extends [never]
  ? false
  : unknown extends Gives<S>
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

/** What a modifier gives, with the links that it took. */
export interface Group<How, Links, Extra> {
  readonly '~group': [How, Links, Extra];
}

/** Gives each modifier its steps. From the right, so that an inner modifier already counts as one. */
type Grouped<Links> = Links extends [infer Head extends Link, ...infer Rest]
  ? Head[1] extends Applies<infer How extends Use, infer Taken extends Next, infer Extra>
    ? CountOf<Taken> extends number
      ? Split<Grouped<Rest>, CountOf<Taken>> extends [infer Inner, infer After extends unknown[]]
        ? [[Head[0], Group<How, Inner, Extra>], ...After]
        : never
      : [[Head[0], Group<How, Grouped<LinksOf<How extends 'tuple' ? Wrapped<Taken> : Taken>>, Extra>], ...Grouped<Rest>]
    : [Head, ...Grouped<Rest>]
  : [];

/** Each position of a tuple has one step, so a `Chain` there must not be spread. */
type Wrapped<Steps> = {
  [Index in keyof Steps]: Steps[Index] extends AnyStep<never, Spread<infer Inner extends Next>>
    ? AnyStep<unknown, Applies<'sequence', Inner>, false>
    : Steps[Index];
};

/** A modifier that was given no `next` takes one step. */
type CountOf<Taken> = Next extends Taken ? 1 : [Taken] extends [number] ? Taken : undefined;

type Split<Links, Count, Taken extends unknown[] = []> = number extends Count
  ? [[[unknown, unknown]], [[unknown, unknown]]]
  : Taken['length'] extends Count
    ? [Taken, Links]
    : Links extends [infer Head, ...infer Rest]
      ? Split<Rest, Count, [...Taken, Head]>
      : [Taken, []];

export type InboundLinks<Steps> = Grouped<Sort<Flat<Steps>>['inbound']>;
export type OutboundLinks<Steps> = Grouped<Sort<Flat<Steps>>['outbound']>;

/** The name of a mark, `'link'` for an inbound step that takes no others, and `'arranges'` for all the rest. */
export type RoleOf<S> = S extends {
  readonly '~types': { readonly gives: infer Out; readonly outbound: infer IsOutbound };
}
  ? unknown extends Out
    ? Direction<IsOutbound>
    : [Out] extends [never]
      ? 'arranges'
      : [Out] extends [Marks<infer Name>]
        ? { mark: Name }
        : Out extends { readonly '~applies': unknown } | { readonly '~spread': unknown }
          ? 'arranges'
          : Direction<IsOutbound>
  : 'arranges';

type Direction<IsOutbound> = [IsOutbound] extends [true] ? 'arranges' : 'link';

/** Most chains need no arranging, which is most of the checker's work. */
export type IsStraight<Steps> = Steps extends readonly unknown[]
  ? number extends Steps['length']
    ? false
    : AreStraight<RoleOf<Steps[number]>>
  : false;

type AreStraight<Roles> = 'arranges' extends Roles ? false : { mark: 'Outbound' } extends Roles ? false : true;

export type HasMark<Steps, Name extends string> =
  IsStraight<Steps> extends true ? IsAmong<Steps, Name> : IsAmong<Flat<Steps>, Name>;

type IsAmong<Steps, Name> = [Extract<RoleOf<Steps[number & keyof Steps]>, { mark: Name }>] extends [never]
  ? false
  : true;
