import { isList, type Values } from '../../../chain/values.js';
import { classFor, fits, instantOf, type FitsClass } from '../fits.js';
import type { TypeSpec } from '../model.js';
import type { Imports } from './imports.js';
import { arrayOf, literal, objectOf } from './literal.js';

/** Source text for what a type's steps would make of a JSON value that fits it. */
export function initializer(type: TypeSpec, value: unknown, imports: Imports, fitsClass: FitsClass): string {
  const inner = (part: TypeSpec | undefined, item: unknown) =>
    part ? initializer(part, item, imports, fitsClass) : literal(item);
  if (value === null) return 'null';
  switch (type.kind) {
    case 'date':
      return literal(instantOf(value));
    case 'bigint':
      return literal(BigInt(value as string | number));
    case 'secret':
      return `new ${imports.call('Secret', literal(value))}`;
    case 'list':
    case 'tuple': {
      const items = isList(value) ? value : [];
      return arrayOf(items.map((item, index) => inner('item' in type ? type.item : type.items[index], item)));
    }
    case 'dictionary':
      return objectOf(Object.entries(value as Values).map(([key, item]) => [key, inner(type.item, item)]));
    case 'class':
    case 'tagged':
      return `${classFor(type, value)}.fromArray(${literal(value)})`;
    case 'union':
      return inner(
        type.members.find((member) => fits(member, value, fitsClass)),
        value,
      );
    default:
      return literal(value);
  }
}
