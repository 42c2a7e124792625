import type { CastingError, Direction } from './errors.js';
import type { Failure } from './failure.js';
import type { Limits } from './limits.js';
import type { AnyStep } from './step.js';
import type { JsonSchema, SchemaTools, StepSchema } from './step-schema.js';
import type { AnyClass, DtoClass, Global } from './values.js';

/** What a step knows about the call that it runs in. */
export interface CastContext {
  /** The instance being filled or exported. */
  readonly dto: object;
  /** The `locale` option of the call, the class or the configuration. */
  readonly locale: string | undefined;
  /** The `timeZone` option of the call, the class or the configuration. */
  readonly timeZone: string | undefined;
  /** The `context` option of the call. */
  readonly data: unknown;
  /** On input, the object that is being cast, as it was sent. */
  readonly input?: Readonly<Record<string, unknown>> | undefined;
  /** In a step that waits, the `signal` option of the call. */
  readonly signal?: Global<'AbortSignal'> | undefined;
}

/** A compiled chain. It returns a value or a `Failure`. */
export type CastFn = (value: unknown, context: CastContext) => unknown;

/** The field that a step stands on. */
export interface FieldPlace {
  readonly dtoClass: DtoClass;
  readonly className: string;
  readonly field: string;
}

/** The chain being compiled. */
export interface FieldSite extends FieldPlace {
  readonly direction: Direction;
  /** Whether null skips the steps that are not made for it. */
  readonly nullable: boolean;
  readonly limits: Readonly<Limits>;
  /** A failure of this field as the error that it would cause, with secrets hidden. */
  errorOf(failure: Failure): CastingError;
}

/** A caster as a class, for `CastTo`, `UseCaster` and `defineCaster`. */
export interface CasterInterface<In = unknown, Out = unknown> {
  cast(value: In, args: readonly unknown[], context: CastContext): Out | Failure;
  /** What the caster accepts and gives, for JSON Schema. */
  readonly schema?: StepFacts['schema'];
}

/** A class whose instances are casters. */
export type CasterClass<In = never, Out = unknown> = new (...args: never[]) => CasterInterface<In, Out>;

/** A step that was taken from a queue, together with all that it takes in turn. */
export interface TakenStep {
  readonly name: string;
  readonly args: readonly unknown[];
  /** Whether it is made for null. If no step is, a modifier should let null pass on a nullable site. */
  readonly acceptsNull: boolean;
}

/** The steps that follow a modifier. */
export interface StepQueue {
  /** True if no step comes before the modifier in its chain. */
  readonly atStart: boolean;
  /** Removes the next steps, given a count, or adopts an inline list. Pass the result to `buildCasterChain`. */
  take(next: number | readonly AnyStep[]): TakenStep[];
  /** @internal Removes all the steps that follow, however few. */
  takeRest(): TakenStep[];
}

/** Rewrites the queue. It may be called more than once for a field, so it should only build and return. */
export interface CastModifier {
  /** `chain` is everything before the modifier. The result replaces it. */
  modify(queue: StepQueue, chain: CastFn, site: FieldSite): CastFn;
}

/** A class of object that a step leaves in its field. `serialize` restores no other. */
export interface HeldType {
  /** The class, where the step knows it. */
  readonly type?: AnyClass;
  /** Its name in stored text. Default: the name of the class. */
  readonly key?: string;
  /** Builds a value object from its plain form. DTOs need none. */
  readonly rebuild?: CastFn;
  /** @internal For a member of a union, the key of its tag. */
  readonly tagKey?: string;
}

/** What any step may state about itself. */
export interface StepFacts {
  /** Runs on output. Default: whether the last argument is an object with `outbound: true`. */
  readonly outbound?: boolean;
  /** Sees null on a nullable field, where other steps are skipped. */
  readonly acceptsNull?: boolean;
  /** Always refuses null, so a chain that starts with it needs no check for a null that came through. */
  readonly refusesNull?: boolean;
  /** May answer null on purpose, so a null result is not a null that came through unchanged. */
  readonly givesNull?: boolean;
  /** Leaves the type of the value as it is, as a check does. */
  readonly keepsType?: boolean;
  /** Needs a list, so a form's single value is wrapped in one. */
  readonly takesList?: boolean;
  /** Hides the field's values in issues and `explain`. */
  readonly secret?: boolean;
  /** Runs first on input, and its reverse last on output, wherever it is written. */
  readonly outermost?: boolean;
  /** Never throws or returns a Promise, so it needs no wrapper for that. */
  readonly neverThrows?: boolean;
  /** A quick test for values that it would give back as they are, so that they need no call. Never true for null. */
  readonly passes?: (value: unknown) => boolean;
  /** The classes of object that it gives. */
  readonly holds?: readonly HeldType[];
  /** What it accepts and gives, for JSON Schema and `validationRules`. */
  readonly schema?: StepSchema | ((tools: SchemaTools) => StepSchema);
  /** @internal */
  readonly whenStrict?: StrictForm;
  /** @internal A modifier that gives a value back as it is if all the steps that it took do. */
  readonly passesWithItsSteps?: boolean;
  /** @internal Wraps a chain in which another step converts the value first, so that this one can learn what was sent. */
  readonly aroundChain?: (chain: CastFn) => CastFn;
  /** @internal Its cast starts as `passes` does, so on a field with no other step that test would only repeat work. */
  readonly castsAsQuickly?: boolean;
  /** @internal The `FieldMarks` that it puts on its field. */
  readonly marks?: object;
  /** @internal What it does in the second pass of an async call. It may resolve to a `Failure`. */
  readonly wait?: CastFn;
  /** @internal A modifier that hands on what its steps give without looking at it: as its value, or as parts of that. */
  readonly handsOn?: 'value' | 'parts';
  /** @internal Whether the value that a condition saw last went through its steps. */
  readonly tookItsSteps?: () => boolean;
  /** @internal Each step that the modifier took is a chain of its own. */
  readonly runsStepsApart?: boolean;
  /** @internal It answers the refusals of other steps, as `FailTo` does. */
  readonly catchesRefusals?: boolean;
  /** @internal It does so for the steps before it. */
  readonly guardsChain?: boolean;
  /** @internal It is there to refuse blank text, so a form's empty input does not count as absent. */
  readonly refusesBlank?: boolean;
  /** @internal Its way back keeps hidden values in, so it also runs on what one DTO hands to another. */
  readonly guardsOutput?: boolean;
  /** @internal Wraps the whole way out of its `Field`. */
  readonly aroundOutput?: (write: CastFn, field: never) => CastFn;
}

/** What a caster takes where values must arrive with their JSON type. Whatever `passes`, it must take too. */
export interface StrictForm {
  /** The type in words, for the refusal of a value that `takes` turns down. */
  readonly expected: string;
  readonly takes: (value: unknown) => boolean;
  /** Stands in for `schema.accepts`. */
  readonly accepts: JsonSchema;
  /** Stands in for `cast`, where the values that it takes are read more narrowly too. */
  readonly cast?: CastFn;
  /** The code of text that it cannot read, which blank text then gets too. Default: `'invalid_type'`. */
  readonly textCode?: string;
  /** The step does another job on output, which `strict` leaves alone. */
  readonly isForInput?: boolean;
}

/** The site of a step's way back. */
export interface ReverseSite extends FieldSite {
  /** True if no later inbound step changes the type, so the field holds what this step gave. */
  readonly isFinal: boolean;
  /** True if the step, or one that it took, is `secret`. */
  readonly isSecret: boolean;
  /** @internal The value goes to another DTO, so only the steps that state `guardsOutput` take part. */
  readonly isHandOver?: boolean;
}

type Caster<In, Out> = (value: In, context: CastContext) => Out | Failure;

// Method syntax lets users state the type that their field holds.
type Reverse = { cast(value: unknown, context: CastContext): unknown }['cast'];

/** A caster for `defineCaster`: its facts, and one of `cast`, `compile` and `resolve`. */
export type CasterDefinition<In = never, Out = unknown> = StepFacts & {
  /** What `reverse` gives, where that is not what the field holds. */
  readonly reverseSchema?: StepSchema;
  /** Gives what this inbound step does on output, before the outbound steps. */
  readonly reverse?: (site: ReverseSite) => Reverse;
} & (
    | { /** Converts one value. */ readonly cast: Caster<In, Out> }
    | {
        /** Gives the function that converts, once per field. */ readonly compile: (site: FieldSite) => Caster<In, Out>;
      }
    | { /** Picks another step to stand in its place. */ readonly resolve: (place: FieldPlace) => AnyStep }
  );

/** A modifier for `defineModifier`. */
export interface ModifierDefinition extends CastModifier, StepFacts {
  /** The steps that it took may not all run, so the field need not hold what they give. */
  readonly conditional?: boolean;
  /** Carries the way back of the steps that it took, `inner`, to their values. Default: `inner` itself. */
  readonly reverse?: (inner: CastFn, site: ReverseSite) => CastFn;
}
