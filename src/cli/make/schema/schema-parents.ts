import { within } from '../../mistake.js';
import { quote } from '../../quote.js';
import { nameFields } from '../field-names.js';
import {
  isBaseClass,
  type BaseClass,
  type ClassSpec,
  type Documented,
  type FieldSpec,
  type NamedField,
} from '../model.js';
import { typeText } from '../render/declared-type.js';
import { Imports } from '../render/imports.js';
import { membersOf } from '../union.js';

export interface WrittenClass extends Documented {
  readonly name: string;
  readonly fields: readonly FieldSpec[];
  readonly parent: string | undefined;
  readonly isImmutable: boolean | undefined;
}

/** Follows `extends`, which decides the base class, the names that a field cannot have, and which fields override. */
export function withAncestry(written: readonly WrittenClass[]): ClassSpec[] {
  const byName = new Map(written.map((one) => [one.name, one]));
  return written.map((own) =>
    within(own.name, () => {
      const lineage = [own];
      for (let next = byName.get(own.parent ?? ''); next; next = byName.get(next.parent ?? '')) {
        if (lineage.includes(next)) throw new Error(`${next.name} extends itself`);
        lineage.push(next);
      }
      const base = baseOf(lineage);
      const inherited = lineage.slice(1).flatMap(({ fields }) => fields);
      const { name, parent, deprecated } = own;
      const fields = namedBeside(own.fields, inherited, base);
      return {
        name,
        fields,
        base,
        deprecated,
        parent: parent === undefined || isBaseClass(parent) ? undefined : parent,
      };
    }),
  );
}

function baseOf(lineage: readonly WrittenClass[]): BaseClass {
  const { parent, isImmutable } = lineage.at(-1) ?? {};
  const stated = parent !== undefined && isBaseClass(parent) && parent !== 'BaseDto' ? parent : undefined;
  const base = stated ?? (isImmutable ? 'ImmutableDto' : 'BaseDto');
  const [own] = lineage;
  if (own?.isImmutable === undefined || own.isImmutable === (base === 'ImmutableDto')) return base;
  throw new Error(`immutable must be the same as for ${own.parent}, which it extends`);
}

/** `inherited` has the nearest ancestor's fields first. */
function namedBeside(own: readonly FieldSpec[], inherited: readonly FieldSpec[], base: BaseClass): NamedField[] {
  const earlier = (key: string) => inherited.find((field) => field.key === key);
  const kept = inherited.filter((field) => earlier(field.key) === field && !own.some(({ key }) => key === field.key));
  return nameFields([...kept, ...own], 'as written', base)
    .slice(kept.length)
    .map((field) => {
      const overridden = earlier(field.key);
      if (!overridden) return field;
      if (isNarrower(field, overridden)) return { ...field, overrides: true };
      throw new Error(`field ${quote(field.key)} allows values that it does not allow in the class that it extends`);
    });
}

/** Whether the compiler lets one field be declared over another. */
function isNarrower(field: FieldSpec, wide: FieldSpec): boolean {
  const mayBeUnset = ({ optional, defaultValue }: FieldSpec) => optional && defaultValue === undefined;
  if (mayBeUnset(field) && !mayBeUnset(wide)) return false;
  if (wide.type.kind === 'any') return true;
  const alternatives = ({ type }: FieldSpec) =>
    membersOf(type).map((member) => typeText({ ...member, nullable: false }, new Imports('', [])));
  const isAsList = !field.collection || wide.collection === true;
  return (
    isAsList &&
    (wide.type.nullable || !field.type.nullable) &&
    alternatives(field).every((one) => alternatives(wide).includes(one))
  );
}
