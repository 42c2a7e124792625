export type BuiltIn = 'string' | 'int' | 'float' | 'bool' | 'bigint' | 'date' | 'secret' | 'any';

export type TypeSpec = { readonly nullable: boolean } & (
  | { readonly kind: BuiltIn }
  | { readonly kind: 'list'; readonly item: TypeSpec }
  | { readonly kind: 'class'; readonly name: string }
);

export interface FieldSpec {
  /** The key as it was written or sent, which may be any text. */
  readonly key: string;
  readonly type: TypeSpec;
  readonly optional: boolean;
  readonly factory?: string;
  readonly serialize?: 'array' | 'string';
  readonly mapFrom?: readonly string[];
  readonly mapTo?: string | null;
}

export interface NamedField extends FieldSpec {
  /** The property that holds it. */
  readonly name: string;
}

export interface ClassSpec {
  readonly name: string;
  readonly fields: readonly NamedField[];
}

/** What the arguments, a schema or a sample come down to. */
export interface Description {
  readonly classes: readonly ClassSpec[];
  readonly notes: readonly string[];
}

/** Its TypeScript type is `unknown`, which includes null. */
export const ANY: TypeSpec = { kind: 'any', nullable: true };

export function classNameIn(type: TypeSpec): string | undefined {
  if (type.kind === 'list') return classNameIn(type.item);
  return type.kind === 'class' ? type.name : undefined;
}

export function classesUsedBy({ fields }: ClassSpec): string[] {
  return [...new Set(fields.flatMap(({ type }) => classNameIn(type) ?? []))];
}

export function fileNameOf(className: string): string {
  return `${className}.ts`;
}
