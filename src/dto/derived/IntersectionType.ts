import { DtoConfigError } from '../../chain/errors.js';
import { derive } from './derive.js';
import { joinField } from './join-fields.js';
import { joinMembers } from './join-members.js';
import { joinOptions, ownOptionsOf } from './join-options.js';
import { readSource, type Part } from './source.js';
import { fieldsWhere } from './subset.js';
import type { DerivedDto, Merged, SourceClass } from './types.js';

type Classes<Instances extends readonly object[]> = { [Index in keyof Instances]: SourceClass<Instances[Index]> };

/**
 * A class with the fields and hooks of all these classes. Of two fields with one name the later wins, but a field that
 * is hidden or secret in any of them stays so.
 *
 * @example
 * class SearchDto extends IntersectionType(FilterDto, PagingDto) {}
 */
export function IntersectionType<Instances extends readonly [object, ...object[]]>(
  ...Classes: Classes<Instances>
): DerivedDto<Instances[number], Merged<Instances>> {
  if (Classes.length === 0) throw new DtoConfigError('IntersectionType needs the classes to join.');
  const sources = Classes.map((Class) => readSource('IntersectionType', Class));
  const parts = sources.map((source, index): Part => {
    const later = sources.slice(index + 1);
    return { ...source, kept: fieldsWhere(source, (name) => !later.some(({ fields }) => fields.has(name))) };
  });
  const options = joinOptions(parts);
  const names = new Set(parts.flatMap(({ fields }) => [...fields.keys()]));
  const fields = new Map(
    [...names].map((name) => {
      const owners = parts.filter(({ fields }) => fields.has(name));
      return [name, [...joinField(name, owners), ...ownOptionsOf(name, owners.at(-1) as Part, options)]];
    }),
  );
  const name = parts.map((part) => part.name).join('And');
  return derive({ name, parts, fields, members: joinMembers(parts), options }) as never;
}
