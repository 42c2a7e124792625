import type { ClassSerializerContextOptions } from '@nestjs/common';
import type { AnyClass } from '../../chain/values.js';
import { optionalPackage } from './optional-package.js';

interface Decoration<Options = object> {
  readonly propertyName: string;
  readonly options: Options;
}

interface TypeDecoration extends Decoration<{ discriminator?: { subTypes: { value: unknown }[] } }> {
  typeFunction?(): unknown;
}

/** class-transformer has no public way to read its decorators. Nest's mapped types read this storage too. */
interface Storage {
  getStrategy(Class: AnyClass): string;
  getExposedProperties(Class: AnyClass, direction: number): string[];
  getExcludedProperties(Class: AnyClass, direction: number): string[];
  findExposeMetadata(
    Class: AnyClass,
    field: string,
  ): Decoration<{ name?: string; groups?: string[]; since?: number; until?: number }> | undefined;
  findTransformMetadatas(Class: AnyClass, field: string, direction: number): Decoration<{ toPlainOnly?: boolean }>[];
  findTypeMetadata(Class: AnyClass, field: string): TypeDecoration | undefined;
}

const TO_CLASS = 0;
const TO_PLAIN = 1;

let loaded: { defaultMetadataStorage?: Storage } | undefined;
const storage = () => (loaded ??= optionalPackage('class-transformer/cjs/storage') ?? {}).defaultMetadataStorage;

export const exposedMembersOf = (Class: AnyClass) => storage()?.getExposedProperties(Class, TO_PLAIN) ?? [];

export const excludedFieldsOf = (Class: AnyClass) => storage()?.getExcludedProperties(Class, TO_PLAIN) ?? [];

/** Whether `@Expose`, `@Exclude` or `@Transform` has a say in the output of a class with these fields. */
export function hasOutputDecorators(Class: AnyClass, fields: readonly string[]): boolean {
  if (exposedMembersOf(Class).length + excludedFieldsOf(Class).length > 0) return true;
  return storage()?.getStrategy(Class) === 'excludeAll' || fields.some((one) => outputTransformsOf(Class, one).length);
}

/** Whether `@Exclude`, or the groups or versions of `@Expose`, keep a member out of the output. */
export function isWithheld(Class: AnyClass, name: string, { groups, version }: ClassSerializerContextOptions): boolean {
  if (excludedFieldsOf(Class).includes(name)) return true;
  if (storage()?.getStrategy(Class) === 'excludeAll' && !exposedMembersOf(Class).includes(name)) return true;
  const exposed = storage()?.findExposeMetadata(Class, name)?.options ?? {};
  const { since = -Infinity, until = Infinity } = exposed;
  if (version !== undefined && (version < since || version >= until)) return true;
  return Boolean(exposed.groups?.length) && !exposed.groups?.some((group) => groups?.includes(group));
}

export const isRenamed = (Class: AnyClass, name: string): boolean =>
  (storage()?.findExposeMetadata(Class, name)?.options.name ?? name) !== name;

export const outputTransformsOf = (Class: AnyClass, field: string) =>
  storage()?.findTransformMetadatas(Class, field, TO_PLAIN) ?? [];

export const hasInputTransform = (Class: AnyClass, field: string): boolean =>
  Boolean(storage()?.findTransformMetadatas(Class, field, TO_CLASS).length);

/** The classes that `@Type` names for a field. */
export function nestedTypesOf(Class: AnyClass, field: string): unknown[] {
  const decoration = storage()?.findTypeMetadata(Class, field);
  const subTypes = decoration?.options.discriminator?.subTypes.map(({ value }) => value);
  // A function that takes an argument chooses by the input.
  return subTypes ?? (decoration?.typeFunction?.length === 0 ? [decoration.typeFunction()] : []);
}
