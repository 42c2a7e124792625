import type { AnyStep } from '../../chain/step.js';
import type { HasMark } from './links.js';
import type { Held, ProblemOf } from './run.js';

/** The argument of `defineDto`. */
export type Shape = Record<string, readonly AnyStep[] | AnyStep>;

export type StepsOf<Declared> = Declared extends readonly unknown[] ? Declared : [Declared];

// While a type is still being inferred, the checker leaves a conditional on it alone. Several types here start with one
// that always holds, so that it does not unfold all the rest for each field.

/** The names of the fields that may be left out. */
export type OptionalNames<S> = S extends unknown
  ? { [Name in keyof S]: MayBeUnset<S[Name]> extends true ? Name : never }[keyof S]
  : never;

type MayBeUnset<Declared> = HasMark<StepsOf<Declared>, 'Optional'>;

export type Fields<S> = S extends unknown
  ? WithOptional<{ -readonly [Name in keyof S]: HeldBy<S[Name]> }, OptionalNames<S>>
  : never;

type HeldBy<Declared> = [Declared] extends [unknown] ? Held<StepsOf<Declared>> : never;

export type WithOptional<All, Names extends keyof All> = [Names] extends [never]
  ? All
  : Omit<All, Names> & { [Name in Names]?: All[Name] } extends infer Both
    ? { [Name in keyof Both]: Both[Name] }
    : never;

/** Asks for the sentence that says what is wrong, in the place of steps that do not fit. */
export type Checked<S> = S extends unknown ? { [Name in keyof S]: Verdict<S[Name]> } : never;

type Verdict<Declared> = [ProblemOf<StepsOf<Declared>>] extends [never] ? unknown : ProblemOf<StepsOf<Declared>>;
