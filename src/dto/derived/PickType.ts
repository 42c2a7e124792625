import { readKeys, readSource } from './source.js';
import { deriveSubset, fieldsWhere } from './subset.js';
import type { DerivedDto, FieldsOf, SourceClass } from './types.js';

/**
 * A class with only these fields of another.
 *
 * @example
 * class LoginDto extends PickType(UserDto, ['email', 'password']) {}
 */
export function PickType<T extends object, Name extends keyof FieldsOf<T> & keyof T>(
  Class: SourceClass<T>,
  keys: readonly Name[],
): DerivedDto<T, Pick<T, Name>> {
  const source = readSource('PickType', Class);
  const picked = readKeys('PickType', source, keys);
  const kept = fieldsWhere(source, (name) => picked.includes(name));
  return deriveSubset('Pick', { ...source, kept, hidesProperties: true }) as never;
}
