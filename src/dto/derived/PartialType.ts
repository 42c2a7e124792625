import { locating } from '../../chain/errors.js';
import { aBoolean, checkOptions } from '../../chain/options.js';
import { marking } from './derive.js';
import { readSource } from './source.js';
import { deriveSubset } from './subset.js';
import type { DerivedDto, FieldsOf, SourceClass } from './types.js';

type Loosened<Fields, Extra> = { [Name in keyof Fields]?: Fields[Name] | Extra };

/**
 * A class with the same fields, of which none is required and none takes its default. `nullable` also allows null.
 *
 * @example
 * class UpdateUserDto extends PartialType(CreateUserDto) {}
 */
export function PartialType<T extends object, Nullable extends boolean = false>(
  Class: SourceClass<T>,
  options: { nullable?: Nullable } = {},
): DerivedDto<T, Loosened<FieldsOf<T>, true extends Nullable ? null : never>> {
  const source = readSource('PartialType', Class);
  locating({ className: source.name }, 'PartialType', () => checkOptions(options, { nullable: aBoolean }));
  const partial = marking('PartialType', { partial: true, ...(options.nullable && { nullable: true }) });
  const kept = new Map([...source.fields].map(([name, entries]) => [name, [...entries, partial]]));
  return deriveSubset('Partial', { ...source, kept }, true) as never;
}
