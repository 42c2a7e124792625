import type { Message } from './issue.js';

/** Decorates a field, as a standard decorator or under `experimentalDecorators`. */
export interface FieldDecorator {
  (value: unknown, context: ClassMemberDecoratorContext): void;
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

/** A caster, check or modifier: both a field decorator and something to put in a list. */
export interface Step<In = never, Out = unknown, IsOutbound extends boolean = boolean>
  extends FieldDecorator, AnyStep<In, Out, IsOutbound> {}

/** What a list of steps holds. */
export interface AnyStep<In = never, Out = unknown, IsOutbound extends boolean = boolean> {
  /** Exists for the type checker alone. */
  readonly '~types': { readonly takes: (value: In) => void; readonly gives: Out; readonly outbound: IsOutbound };
}

/** The option that every step takes. */
export interface StepOptions<IsOutbound extends boolean = boolean> {
  /** Runs the step on output instead of on input. */
  outbound?: IsOutbound;
}

/** The options that every built-in step takes. */
export interface CasterOptions<IsOutbound extends boolean = boolean> extends StepOptions<IsOutbound> {
  /** Replaces the message of what this step refuses: text in which `{min}` and the like are filled in, or a function. */
  message?: Message;
}

/** The options of a caster that can demand the exact JSON type. */
export interface StrictOptions<IsOutbound extends boolean = boolean> extends CasterOptions<IsOutbound> {
  /** Takes only a value that has its JSON type already, so `'1'` is no number. It beats the `strict` of a call or class. */
  strict?: boolean;
}

/** Any value. As a constraint it keeps `'n/a'` from widening to `string`. */
export type Literal = string | number | bigint | boolean | symbol | object | null | undefined;

/** As a step's `Out`: whatever the step before it gave, or `IfUnknown` where nothing is known of that. */
export interface Unchanged<IfUnknown = unknown> {
  readonly '~unchanged': IfUnknown;
}

/** As a step's `Out`: whatever the step before it gave, null aside. */
export interface NotNull {
  readonly '~notNull': true;
}

/** As a step's `Out`: `T`, or a list of `T` if the step before it gave a list. */
export interface Elementwise<T> {
  readonly '~elementwise': T;
}

/** How a modifier uses its steps: on each item, on each value, in a row, the first that succeeds, perhaps not, or one for each position. */
export type Use = 'items' | 'values' | 'sequence' | 'first' | 'maybe' | 'tuple';

/** What a modifier takes: a count of the following steps, or an inline list. */
export type Next = number | readonly AnyStep[];

/** As a modifier's `Out`: what the steps that it takes give, or `Extra`. */
export interface Applies<How extends Use, Taken extends Next, Extra = never> {
  readonly '~applies': [How, Taken, Extra];
}

/** As the `Out` of a decorator that describes its field and casts nothing. */
export interface Marks<Mark extends string = string> {
  readonly '~marks': Mark;
}
