import { DtoConfigError } from '../../chain/errors.js';
import type { AnyClass, DtoClass } from '../../chain/values.js';
import { declarationToChange, type Entry, type FieldMarks } from '../../engine/declare/declarations.js';
import { IMMUTABLE } from '../../engine/plan/plan.js';
import type { DefaultOptions } from '../../engine/settings/options.js';
import { initializerOf } from './initializers.js';
import { carryMetadata } from './metadata.js';
import { gapsIn, type Members } from './members.js';
import type { Part } from './source.js';

/** All that a derived class is made of. */
export interface Recipe {
  readonly name: string;
  readonly parts: readonly Part[];
  /** The entries of each field, in the order of the new class. */
  readonly fields: ReadonlyMap<string, Entry[]>;
  readonly members: Members;
  readonly options: DefaultOptions;
  /** Its fields may all be left out of the input. */
  readonly isPartial?: boolean;
}

/** An entry that only puts marks on its field. */
export const marking = (name: string, marks: FieldMarks): Entry => ({ name, args: [], mark: () => marks });

/** Makes a class that is no subclass of its sources, since an instance of a source is trusted to be whole. */
export function derive({ name, parts, fields, members, options, isPartial = false }: Recipe): DtoClass {
  const initialize = initializerOf(parts);
  const Derived: DtoClass = class extends baseOf(parts) {
    constructor(...args: unknown[]) {
      super(...args);
      return initialize(this, new.target, Derived);
    }
  };
  Object.defineProperty(Derived, 'name', { value: name });
  const prototype = Derived.prototype as object;
  for (const [key, member] of members) Object.defineProperty(prototype, key, member);

  const declaration = declarationToChange(prototype);
  for (const [field, entries] of fields) declaration.fields.set(field, entries);
  declaration.options.push(options);
  declaration.fieldCasters = new Map();
  for (const part of parts) {
    for (const [Type, Caster] of part.casters) declaration.casters.set(Type, Caster);
    for (const field of part.kept.keys()) declaration.fieldCasters.set(field, part.castersOf(field));
    declaration.mistakes.push(
      ...part.mistakes.filter(({ field = '' }) => fields.has(field) || !part.fields.has(field)),
    );
    carryMetadata(part, Derived, isPartial);
  }
  declaration.check = (sample, place) => {
    const [gap] = gapsIn(sample, members);
    if (gap !== undefined) throw new DtoConfigError(gap, place);
  };
  return Derived;
}

/** ImmutableDto beats FullDto, which beats BaseDto. */
function baseOf(parts: readonly Part[]): new (...args: unknown[]) => object {
  const rankOf = ({ Class, bases }: Part) => bases.length + Number(IMMUTABLE in Class.prototype);
  const Base: AnyClass | undefined = parts.toSorted((one, other) => rankOf(other) - rankOf(one))[0]?.bases.at(-1);
  return (Base ?? class {}) as new () => object;
}
