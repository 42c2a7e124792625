export type BuiltIn =
  | 'string'
  | 'int'
  | 'float'
  | 'bool'
  | 'bigint'
  | 'date'
  | 'day'
  | 'secret'
  | 'object'
  | 'any'
  /** No value fits it, unless it is nullable. */
  | 'never';

/** A step of `Assert`. Its arguments are values, except for the `test` of `That`, which is JavaScript about `value`. */
export type Check =
  | { readonly name: 'Length' | 'Range' | 'Regex' | 'Email' | 'Uuid' | 'Url' | 'Unique'; readonly args: unknown[] }
  | { readonly name: 'That'; readonly takes: 'number' | 'object'; readonly test: string; readonly message: string };

export type TypeSpec = { readonly nullable: boolean; readonly checks?: readonly Check[] } & (
  | { readonly kind: BuiltIn }
  | { readonly kind: 'enum'; readonly values: readonly unknown[] }
  | { readonly kind: 'list' | 'dictionary'; readonly item: TypeSpec }
  | { readonly kind: 'tuple'; readonly items: readonly TypeSpec[] }
  /** A `foreign` class is one of another language, such as `\App\Money`, so it is no DTO. */
  | { readonly kind: 'class'; readonly name: string; readonly foreign?: boolean }
  | { readonly kind: 'tagged'; readonly key: string; readonly classes: ReadonlyMap<string, string> }
  | { readonly kind: 'union'; readonly members: readonly TypeSpec[] }
);

/** A static method. */
export interface Method {
  readonly owner: string;
  readonly name: string;
}

export interface Documented {
  readonly description?: string;
  /** The reason, which may be empty. */
  readonly deprecated?: string;
}

export interface FieldSpec extends Documented {
  /** The key as it was written or sent, which may be any text. */
  readonly key: string;
  readonly type: TypeSpec;
  readonly optional: boolean;
  /** A JSON value that fits the type. */
  readonly defaultValue?: unknown;
  readonly factory?: Method;
  readonly transformFrom?: Method;
  readonly transformTo?: Method;
  readonly serialize?: 'array' | 'string';
  readonly mapFrom?: readonly string[];
  readonly mapTo?: string | null;
  /** The keys beside which an optional field must be sent. */
  readonly requiredWith?: readonly string[];
  readonly lazy?: boolean;
  readonly collection?: boolean;
}

export interface NamedField extends FieldSpec {
  /** The property that holds it. */
  readonly name: string;
  readonly overrides?: boolean;
}

/** Sets of keys, of which the input must have at least one whole, or exactly one. */
export interface KeyChoice {
  readonly sets: readonly (readonly string[])[];
  readonly isExclusive: boolean;
}

export const BASE_CLASSES = ['BaseDto', 'FullDto', 'ImmutableDto'] as const;

export type BaseClass = (typeof BASE_CLASSES)[number];

export interface ClassSpec extends Documented {
  readonly name: string;
  readonly fields: readonly NamedField[];
  /** A class in the same folder that it extends. */
  readonly parent?: string;
  /** The fields that it has from that class, where its own rules may name them. */
  readonly inherited?: readonly NamedField[];
  /** The castchain class at the top of its ancestry. Default: `BaseDto`. */
  readonly base?: BaseClass;
  readonly options?: { readonly strict?: true; readonly unknownKeys?: 'reject' };
  readonly keyChoices?: readonly KeyChoice[];
}

/** What the arguments, a schema or a sample come down to. */
export interface Description {
  readonly classes: readonly ClassSpec[];
  readonly notes: readonly string[];
}

/** Its TypeScript type is `unknown`, which includes null. */
export const ANY: TypeSpec = { kind: 'any', nullable: true };

export const NEVER: TypeSpec = { kind: 'never', nullable: false };

export function isBaseClass(name: string): name is BaseClass {
  return BASE_CLASSES.some((base) => base === name);
}

/** A type and every type inside it. */
export function partsOf(type: TypeSpec): TypeSpec[] {
  const inner = 'item' in type ? [type.item] : 'items' in type ? type.items : 'members' in type ? type.members : [];
  return [type, ...inner.flatMap(partsOf)];
}

export function classNamesIn(type: TypeSpec): string[] {
  const names = partsOf(type).flatMap((part) =>
    part.kind === 'class' ? [part.name] : part.kind === 'tagged' ? [...part.classes.values()] : [],
  );
  return [...new Set(names)];
}

export function methodsOf({ factory, transformFrom, transformTo }: FieldSpec): Method[] {
  return [factory, transformFrom, transformTo].filter((method) => method !== undefined);
}

export function classesUsedBy({ fields, parent }: ClassSpec): string[] {
  const used = fields.flatMap((field) => [...classNamesIn(field.type), ...methodsOf(field).map(({ owner }) => owner)]);
  return [...new Set(parent === undefined ? used : [parent, ...used])];
}

export function allFieldsOf({ inherited = [], fields }: ClassSpec): NamedField[] {
  return [...inherited, ...fields];
}

export function fileNameOf(className: string): string {
  return `${className}.ts`;
}
