import type { Elementwise, NotNull, Unchanged } from '../../chain/step.js';
import type { FormValues } from '../form/values.js';
import type { OptionalNames, StepsOf, WithOptional } from './fields.js';
import type { Group, HasMark, InboundLinks } from './links.js';

/** What a DTO class casts its input into: an instance of it. */
export type OutputOf<Class extends abstract new () => object> = InstanceType<Class>;

/**
 * The input of a `defineDto` class, by field name: for each field, what its first step takes. Fields that were declared
 * in another way are typed as `FormValues` does.
 *
 * @example
 * const User = defineDto({ name: [Trimmed()], age: [Optional(), Integer()] });
 * type UserInput = InputOf<typeof User>; // { name: string; age?: string | number }
 */
export type InputOf<Class extends abstract new () => object> = Resolved<StatedBy<Class>> &
  FormValues<Omit<InstanceType<Class>, keyof StatedBy<Class>>> extends infer All
  ? { [Name in keyof All]: All[Name] }
  : never;

// For a step such as `Dto`, a class notes only what it gives. The input for that is worked out when it is asked for, since for a generic
// class it would be too large to emit as a declaration.
type Like<Held> = { '~like': Held };
type RecordOf<Value> = { '~values': Value };

type Resolved<Noted> = { [Key in keyof Noted]: ResolvedValue<Noted[Key]> };

type ResolvedValue<Noted> =
  Noted extends Like<infer Held>
    ? FormValues<{ value: Held }> extends { value: infer Value }
      ? Value
      : unknown
    : Noted extends RecordOf<infer Value>
      ? Record<string, ResolvedValue<Value>>
      : Noted extends unknown[]
        ? Resolved<Noted>
        : Noted;

/** Notes the input on a class, for the type checker alone. With `object` beside it, it never sets two classes apart. */
export type Accepting<Base, S> = { readonly '~input'?: { fields: Omit<StatedBy<Base>, keyof S> & Inputs<S> } | object };

type StatedBy<Class> = '~input' extends keyof Class ? Extract<Class['~input'], { fields: unknown }>['fields'] : unknown;

type Inputs<S> = S extends unknown
  ? WithOptional<{ -readonly [Name in keyof S]: FieldInput<StepsOf<S[Name]>> }, OptionalNames<S>>
  : never;

type FieldInput<Steps> =
  | Sent<InboundLinks<Steps>>
  | (HasMark<Steps, 'Nullable'> extends true ? null : never)
  | (HasMark<Steps, 'Optional'> extends true ? undefined : never);

/** What the first link that converts takes. `Otherwise` is what the checks before it have told. */
type Sent<Links, Otherwise = unknown> = Links extends [[infer In, infer Out], ...infer Rest]
  ? unknown extends Out
    ? Taken<In, Out>
    : [Out] extends [Group<infer How, infer Inner extends unknown[], infer Extra>]
      ? SentToGroup<How, Inner, Rest, Extract<Extra, null>>
      : [Extract<Out, Unchanged | NotNull>] extends [never]
        ? Taken<In, Out extends Elementwise<infer One> ? One : Out>
        : NotNull extends Out
          ? Sent<Rest, Otherwise> | null
          : Sent<Rest, Otherwise & Extract<Out, Unchanged>['~unchanged']>
  : Otherwise;

type SentToGroup<How, Inner extends unknown[], Rest extends unknown[], Null> = How extends 'items'
  ? (Sent<Inner> | Null)[]
  : How extends 'values'
    ? RecordOf<Sent<Inner> | Null>
    : How extends 'tuple'
      ? SentToEach<Inner>
      : How extends 'first'
        ? SentToEach<Inner>[number]
        : Sent<[...Inner, ...Rest]> | (How extends 'maybe' ? Sent<Rest> : never);

type SentToEach<Links extends unknown[]> = { [Index in keyof Links]: Sent<[Links[Index]]> };

/** What a caster is meant to be sent, which may be less than it takes. */
type Taken<In, Out> = unknown extends Out
  ? [In] extends [never]
    ? unknown
    : In
  : IsVague<In> extends true
    ? Like<Out>
    : [In, Out] extends [string | number, string]
      ? Extract<In, string> | (string extends In ? never : In)
      : [In, Out] extends [string | number | boolean, string | number]
        ? boolean extends In
          ? Out
          : In
        : readonly unknown[] extends In
          ? Extract<In, string> | (Out extends unknown[] ? Out : unknown[])
          : Exclude<In, bigint extends Out ? never : bigint>;

/** Steps such as `Field`, `Dto` and `ArrayOf` say what they take only by what they give. */
type IsVague<In> = [In] extends [never] ? true : Iterable<unknown> & object extends In ? true : false;
