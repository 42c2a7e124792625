import type { CastContext, CastFn, FieldPlace, HeldType } from '../../chain/contract.js';
import type { Failure, Owner } from '../../chain/failure.js';
import type { StepNode } from '../../chain/node.js';
import type { DtoClass, Values } from '../../chain/values.js';
import type { FieldMarks } from '../declare/declarations.js';
import type { DefaultOptions, KeyType } from '../settings/options.js';

/** One compiled field. */
export interface Field extends Owner, Readonly<Omit<FieldMarks, 'outbound'>> {
  readonly name: string;
  readonly place: FieldPlace;
  /** What the initializer gave when the class was compiled. */
  readonly initial: unknown;
  /** Whether input must supply it. */
  readonly required: boolean;
  readonly inbound: readonly StepNode[];
  readonly outbound: readonly StepNode[];
  readonly holds: readonly HeldType[];
  /** The inbound chain. */
  readonly cast: CastFn;
  /** The same without the rules for null, where a value that is not null has no use for them. */
  readonly castNotNull: CastFn;
  /** A quick test for values that the inbound chain would give back as they are. */
  readonly passes: ((value: unknown) => boolean) | undefined;
  /** The outbound chain. Its result is not yet JSON-safe. */
  readonly emit: CastFn;
}

export type InputKeys = KeyType | 'loose';

/** A field, and the input keys that it is read from. */
export interface Slot {
  readonly field: Field;
  readonly keys: readonly [string, ...string[]];
}

/** Fills `context.dto`, which it creates if need be, and gives it back. */
export type Fill = (input: Values, context: Context) => Values | Failure;

/** Gives undefined for input that needs the full way. */
export type UsualLoad = (input: unknown, call: Call, depth: number) => Values | Failure | undefined;

export interface KeyUse {
  readonly slot: Slot;
  /** The key starts a longer path, so a scalar under it would go unread. */
  readonly leadsOn: boolean;
}

export interface Reader {
  readonly slots: readonly Slot[];
  readonly fill: Fill;
  readonly isGenerated: boolean;
  /** The slots by the input keys that they use, built when unknown keys are first looked for. */
  known?: Map<string, KeyUse[]>;
}

/** A field, its output key, and its whole way out. */
export interface Outlet {
  readonly field: Field;
  readonly key: string;
  readonly write: CastFn;
}

export type Write = (dto: Values, context: Context) => Values | Failure;

export interface Writer {
  readonly outlets: readonly Outlet[];
  readonly writeAll: Write;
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
  readonly hasPreOutput: boolean;
  readonly isImmutable: boolean;
  readonly readers: Partial<Record<InputKeys, Reader>>;
  /** The same for input from another DTO, which may also use field names whatever the key type. */
  readonly dtoReaders: Partial<Record<InputKeys, Reader>>;
  readonly writers: Partial<Record<KeyType | 'storage', Writer>>;
  /** A short way to the loop, set by the first call without options if such a call has nothing else to do. */
  usualLoad: UsualLoad | undefined;
  /** The same on the way out. */
  usualWrite: Write | undefined;
}

/** What one call from outside asks for. It reaches nested DTOs. */
export interface Call {
  /** It asks for nothing that would change the loop or its surroundings. */
  readonly isUsual: boolean;
  readonly options: DefaultOptions | undefined;
  /** Casts `Lazy` fields at once. */
  readonly eager: boolean;
  /** The input came from another DTO. */
  readonly byFieldName: boolean;
  /** Reshapes a value for its field first, as forms need. */
  readonly adapt: ((value: unknown, field: Field) => unknown) | undefined;
  /** Writes every field, under its own name. */
  readonly forStorage: boolean;
  readonly revealsSecrets: boolean;
  /** Leaves Dates, bigints and value objects as they are. */
  readonly keepsObjects: boolean;
}

/** The context that steps get, with what only the engine reads. There is one for each instance. */
export interface Context extends CastContext {
  dto: Values;
  /** 1 for the outermost DTO. */
  readonly depth: number;
  readonly call: Call;
  readonly options: DefaultOptions;
  readonly partial: boolean;
}
