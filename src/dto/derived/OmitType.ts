import { readKeys, readSource } from './source.js';
import { deriveSubset, fieldsWhere } from './subset.js';
import type { DerivedDto, FieldsOf, SourceClass } from './types.js';

/**
 * A class with the fields of another, apart from these. They are neither read nor written.
 *
 * @example
 * class CreateUserDto extends OmitType(UserDto, ['id', 'isAdmin']) {}
 */
export function OmitType<T extends object, Name extends keyof FieldsOf<T> = never>(
  Class: SourceClass<T>,
  keys: readonly Name[],
): DerivedDto<T, Omit<FieldsOf<T>, Name>> {
  const source = readSource('OmitType', Class);
  const omitted = readKeys('OmitType', source, keys);
  return deriveSubset('Omit', { ...source, kept: fieldsWhere(source, (name) => !omitted.includes(name)) }) as never;
}
