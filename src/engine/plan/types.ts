import type { CastContext, CastFn, FieldPlace, HeldType } from '../../chain/contract.js';
import type { Failure, Owner } from '../../chain/failure.js';
import type { QuickTest, StepNode } from '../../chain/node.js';
import type { ChainMode } from '../../chain/site.js';
import type { DtoClass, Values } from '../../chain/values.js';
import type { LooseKey } from '../../data/loose-keys.js';
import type { FieldMarks } from '../declare/declarations.js';
import type { DefaultOptions } from '../settings/options.js';

type EveryMark = { readonly [Name in Exclude<keyof FieldMarks, 'outbound'>]: FieldMarks[Name] };

/** One compiled field. */
export interface Field extends Owner, EveryMark {
  readonly name: string;
  readonly place: FieldPlace;
  /** What the initializer gave when the class was compiled. */
  readonly initial: unknown;
  /** Whether input must supply it. */
  readonly required: boolean;
  /** Reading or assigning it runs a getter or setter of the class. */
  readonly isAccessor: boolean;
  readonly inbound: readonly StepNode[];
  readonly outbound: readonly StepNode[];
  readonly holds: readonly HeldType[];
  /** The inbound chain. */
  readonly cast: CastFn;
  /** The same without the rules for null, where a value that is not null has no use for them. */
  readonly castNotNull: CastFn;
  /** Quick tests that all hold for a value which the inbound chain would give back as it is. */
  readonly passes: readonly QuickTest[] | undefined;
  /** The outbound chain. Its result is not yet JSON-safe. */
  readonly emit: CastFn;
  /** Gives what another DTO may read of a value: nothing that a class inside it hides, and no secret in the clear. */
  readonly handOver: CastFn;
  /** The field with its inbound chain compiled for other options. */
  under(mode: ChainMode): Field;
}

/** All that is cached for one class. */
export interface Plan extends Owner {
  readonly Class: DtoClass<Values>;
  /** In the order of declaration, computed fields last. */
  readonly fields: Field[];
  /** What `DtoOptions` set. */
  readonly classOptions: DefaultOptions;
  /** The class's options over the configuration. */
  readonly options: DefaultOptions;
  readonly hasPostLoad: boolean;
  readonly hasAsyncPostLoad: boolean;
  readonly hasPreOutput: boolean;
  readonly isImmutable: boolean;
  /** Set where rules tie its fields together. */
  arrange: Arrange | undefined;
  /** The scopes and loops that calls have needed. A plan that is made from another starts with none. */
  built: Built | undefined;
}

export interface Built {
  /** The scope of a call that asks for nothing. All others branch from it. */
  readonly usual: Scope;
  /** Scopes that differ only in what no loop depends on, such as a locale, share a loop. */
  readonly loops: Map<string, unknown>;
  size: number;
}

/** What the engine's own entries ask for, as a caller asks for options. */
export interface Way {
  /** Casts `Lazy` fields at once. */
  readonly eager?: boolean | undefined;
  /** The input came from another DTO. */
  readonly byFieldName?: boolean | undefined;
  /** The input is a form, and this reshapes each value for its field. Undefined counts as absent. */
  readonly adapt?: ((value: unknown, field: Field, context: Context) => unknown) | undefined;
  /** The input is cast into an instance that exists. This does the same for a nested one under `deepPartial`. */
  readonly merge?: ((call: Call, input: Values, current: unknown, tagKey?: string) => Values | Failure) | undefined;
  /** The call is async, and this builds the first pass of a class that waits. */
  readonly firstPass?: ((scope: Scope) => Load) | undefined;
  /** Writes every field, under its own name. */
  readonly forStorage?: boolean | undefined;
  readonly revealsSecrets?: boolean | undefined;
  /** Leaves Dates, bigints and value objects as they are. */
  readonly keepsObjects?: boolean | undefined;
  /** The class stands inside another, so the call's `partial` and `fields` are not for it. */
  readonly isNested?: boolean | undefined;
  /** What the classes around it set, for a class that sets none. */
  readonly outerStrict?: boolean | undefined;
  readonly outerBlank?: DefaultOptions['blank'];
  readonly outerDeepPartial?: boolean | undefined;
  /** The options of the class that the field at hand was taken from. */
  readonly part?: DefaultOptions | undefined;
}

export interface Settings extends DefaultOptions, Way {}

/** One class under one set of settings. It is resolved once, and remembers its loops. */
export interface Scope {
  readonly plan: Plan;
  /** What the call asked for, apart from `context` and `messages`. */
  readonly asked: Settings;
  /** The same over the options of the class, of those around it, and of the configuration. */
  readonly options: Settings;
  /** What each context starts from. `options` comes in too many shapes to be read quickly. */
  readonly basics: Pick<CastContext, 'locale' | 'timeZone' | 'data'>;
  /** The scopes that ask for one thing more. */
  readonly branches: Branch[];
  /** The scopes of the classes inside it. */
  nested: WeakMap<Plan, Scope> | undefined;
  /** Where the way of the last call led. */
  lastWay: { readonly way: Settings; readonly scope: Scope } | undefined;
  load: Load | undefined;
  loadPlain: LoadPlain | undefined;
  write: Write | undefined;
}

export interface Branch {
  readonly name: string;
  readonly value: unknown;
  /** A caller may ask for it, and not only the engine. */
  readonly isOption: boolean;
  readonly scope: Scope;
}

/** The options that are new with each call, so that no scope may keep them. */
export type Given = Pick<DefaultOptions, 'context' | 'messages'>;

/** A call from outside, as it reaches one class. */
export interface Call {
  readonly scope: Scope;
  readonly given: Given | undefined;
  /** 1 for the outermost DTO. */
  readonly depth: number;
}

/** The context that steps get, with what only the engine reads. There is one for each instance. */
export interface Context extends CastContext, Call {
  readonly dto: Values;
  /** A bit for each field with an initializer that a generated loop has assigned. */
  supplied: number;
}

/** Builds an instance from a record. `tagKey` is the key by which a union chose the class. */
export type Load = (call: Call, input: Values, tagKey?: string) => Values | Failure;

/** The same for a plain object. Any other value gives nothing. A generated loop is both, told apart by the last argument. */
export type LoadPlain = (
  call: Call,
  input: unknown,
  tagKey: undefined,
  onlyPlain: true,
) => Values | Failure | undefined;

/** Gives the output of an instance. */
export type Write = (call: Call, dto: Values) => Values | Failure;

/** A key that a field is read from, and the path that it also stands for. */
export interface InputKey {
  readonly key: string;
  readonly path: readonly string[] | undefined;
  /** Set under the key type `'loose'`. */
  readonly loose: LooseKey | undefined;
  /** Only its symbols tell it from another field's key. */
  readonly needsSymbols?: boolean;
  /** The sent keys that match it loosely, where the header is known. */
  readonly spellings?: readonly string[];
}

/** A field as one set of options reads it. */
export interface Slot {
  readonly field: Field;
  readonly keys: readonly [InputKey, ...InputKey[]];
  readonly isPartial: boolean;
  readonly isLazy: boolean;
  readonly blankIsAbsent: boolean;
  /** A form's blank text counts as blank, for whatever reason the steps refuse it. */
  readonly forgivesBlank: boolean;
  /** Stands in for `readField`. */
  readonly read?: FieldRule;
}

/** Takes the failures so far, and returns them with those of one field added. */
export type FieldRule = (failed: Failure | undefined, slot: Slot, context: Context) => Failure | undefined;

/** The fields of a class in the order in which they are cast, and what is checked once they all are. */
export interface Arrangement {
  readonly slots: readonly Slot[];
  readonly afterFields?: (failed: Failure | undefined, context: Context) => Failure | undefined;
  /** The same once the steps that wait have finished. */
  readonly afterWaiting?: Arrangement['afterFields'];
}

export type Arrange = (slots: readonly Slot[]) => Arrangement;

/** Checks the rules that tie the fields of a class together. */
export type Arranger = (plan: Plan) => Arrange;
