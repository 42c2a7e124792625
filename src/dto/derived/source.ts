import type { CasterClass } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import { didYouMean } from '../../chain/nearest.js';
import { isList, kindOf, lineageOf, type AnyClass, type DtoClass, type Values } from '../../chain/values.js';
import {
  declarationsOf,
  dtoNameOf,
  isDtoClass,
  type Declaration,
  type Entry,
} from '../../engine/declare/declarations.js';
import type { DefaultOptions } from '../../engine/settings/options.js';

/** A class that another is made from, with what it inherits folded in. */
export interface Source {
  readonly Class: DtoClass<Values>;
  readonly name: string;
  /** castchain's own classes among its ancestors, oldest first. */
  readonly bases: readonly AnyClass[];
  readonly fields: ReadonlyMap<string, Entry[]>;
  /** The methods and accessors that the user wrote. */
  readonly members: ReadonlyMap<PropertyKey, PropertyDescriptor>;
  readonly casters: ReadonlyMap<unknown, CasterClass>;
  /** The same for one field, which may have come from yet another class. */
  readonly castersOf: (field: string) => ReadonlyMap<unknown, CasterClass>;
  readonly options: DefaultOptions;
  readonly mistakes: Declaration['mistakes'];
}

/** A source, and the fields that the new class takes from it. */
export interface Part extends Source {
  readonly kept: ReadonlyMap<string, Entry[]>;
  /** Its properties that are no fields are there only for its methods. */
  readonly hidesProperties?: boolean;
}

export function readSource(helper: string, Class: unknown): Source {
  if (!isDtoClass(Class)) throw notASource(helper, Class);
  const declarations = declarationsOf(Class);
  const lineage = lineageOf(Class).reverse();
  const bases = lineage.slice(0, countBases(lineage));
  const members = new Map(lineage.slice(bases.length).flatMap(ownMembersOf));
  members.delete('constructor');
  return {
    Class: Class as DtoClass<Values>,
    name: dtoNameOf(Class),
    bases,
    fields: new Map(declarations.flatMap(({ fields }) => [...fields])),
    members,
    casters: new Map(declarations.flatMap(({ casters }) => [...casters])),
    castersOf: (field) =>
      new Map(declarations.flatMap(({ casters, fieldCasters }) => [...(fieldCasters?.get(field) ?? casters)])),
    options: optionsOf(declarations),
    mistakes: declarations.flatMap(({ mistakes }) => mistakes),
  };
}

/** A misspelt option stays in, so that the first use reports it. */
function optionsOf(declarations: readonly Declaration[]): DefaultOptions {
  const given = declarations.flatMap(({ options }) => options).flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(given.filter(([name, value]) => name !== 'name' && value !== undefined));
}

/** They are told by their members, since the source may come from the library's other build, ESM or CommonJS. */
function countBases([root, second]: readonly AnyClass[]): number {
  const defines = (Class: AnyClass | undefined, ...names: string[]) =>
    Class !== undefined && names.every((name) => Object.hasOwn(Class, name));
  if (!defines(root, 'tryFromArray', '~standard')) return 0;
  // FullDto and ImmutableDto are the only classes that extend RecordDto.
  return defines(second, 'createFromArray', 'fromUnserialized', 'validationRules') ? 3 : 1;
}

function ownMembersOf(Class: AnyClass): [PropertyKey, PropertyDescriptor][] {
  const prototype = Class.prototype as object;
  return Reflect.ownKeys(prototype).map((key) => [key, Object.getOwnPropertyDescriptor(prototype, key) ?? {}]);
}

function notASource(helper: string, Class: unknown): DtoConfigError {
  if (typeof Class === 'function') {
    return new DtoConfigError(`${helper} needs a class with castchain fields, and this has none.`, {
      className: Class.name,
    });
  }
  const advice = Class === undefined ? ' Look for a circular import.' : '';
  return new DtoConfigError(`${helper} needs a DTO class, got ${kindOf(Class)}.${advice}`);
}

/** Checks that each key is a field of the source. */
export function readKeys(helper: string, { name: className, fields }: Source, keys: unknown): readonly string[] {
  if (!isList(keys))
    throw new DtoConfigError(`${helper} needs an array of field names, got ${kindOf(keys)}.`, { className });
  const names = [...fields.keys()];
  for (const key of keys) {
    if (names.includes(key as string)) continue;
    const advice = didYouMean(String(key), names) || `; its fields are ${names.join(', ')}.`;
    throw new DtoConfigError(`${helper} names "${String(key)}", which is not a field of this class${advice}`, {
      className,
    });
  }
  return keys as string[];
}
