import type { CastContext, CasterClass } from '../../chain/contract.js';
import type { Place } from '../../chain/errors.js';
import type { Message } from '../../chain/issue.js';
import { shared } from '../../chain/shared.js';
import type { StepSource } from '../../chain/source.js';
import { classOf, isObject, lineageOf, type AnyClass, type DtoClass } from '../../chain/values.js';
import { clearCache } from '../settings/cache.js';
import type { ClassOptions, DefaultOptions } from '../settings/options.js';

/** The methods that the engine calls. They are optional, so no prototype shows that their names are taken. */
export const HOOKS = ['postLoad', 'preOutput'] as const;

/** What the decorators that cast nothing say about a field. */
export interface FieldMarks {
  optional?: boolean;
  nullable?: boolean;
  computed?: boolean;
  lazy?: boolean;
  mapFrom?: readonly string[];
  mapTo?: string | null;
  groups?: readonly string[];
  /** It behaves as under `partial`, whatever the call says. */
  partial?: boolean;
  /** The options of the class that it was taken from, which its own class's beat. */
  options?: DefaultOptions;
  requiredMessage?: Message;
  /** It must be sent only where this holds. */
  requiredWhen?: (dto: never, context: CastContext) => unknown;
  /** The fields that are cast before it. */
  dependsOn?: readonly string[];
  /** An `Arranger`. The marks that tie fields together bring it, so that other classes do not carry its code. */
  arranger?: (plan: never) => unknown;
  /** A `GetterRunner`. `Computed` brings it, for the same reason. */
  runGetter?: (dto: never, plan: never, field: never) => unknown;
  /** A `PatchWriter`. The steps that hold a DTO bring it. */
  writePatches?: (call: never, dto: never, entity: never) => unknown;
  /** Set while reading the steps that follow `Outbound`. */
  outbound?: boolean;
}

/** One decorator on a field. */
export interface Entry extends StepSource {
  readonly mark?: () => FieldMarks;
  /** Stands for the steps in `args`, as if each were written on the field. */
  readonly spreads?: boolean;
}

/** What the decorators of one class recorded, its ancestors aside. */
export interface Declaration {
  /** The entries of each field, in reading order. */
  readonly fields: Map<string, Entry[]>;
  /** Reported on first use, since a standard decorator does not yet know its class. */
  readonly mistakes: { readonly field?: string; readonly message: string }[];
  readonly casters: Map<unknown, CasterClass>;
  readonly options: ClassOptions[];
  /** Stands in for `casters` on the fields that were taken from other classes. */
  fieldCasters?: Map<string, ReadonlyMap<unknown, CasterClass>>;
  /** Throws if a class that inherits this declaration is unfit for use. */
  check?: (sample: object, place: Place) => void;
  wasRead?: boolean;
}

// tsc hands standard decorators a metadata object only if this symbol exists.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** Keyed by prototype for legacy and class decorators, and by metadata object for standard field decorators. */
const declarations = shared('declarations', () => new WeakMap<object, Declaration>());

export function declarationToChange(holder: object): Declaration {
  let declaration = declarations.get(holder);
  if (!declaration) {
    declaration = { fields: new Map(), mistakes: [], casters: new Map(), options: [] };
    declarations.set(holder, declaration);
  }
  if (declaration.wasRead) clearCache();
  return declaration;
}

/** Oldest ancestor first. swc and Deno do not link a subclass's metadata to its parent's, so this walks the classes. */
export function declarationsOf(Class: AnyClass): (Declaration & { readonly Owner: AnyClass })[] {
  return lineageOf(Class)
    .reverse()
    .flatMap((Owner) =>
      holdersOf(Owner).flatMap((holder) => {
        const declaration = declarations.get(holder);
        if (!declaration) return [];
        declaration.wasRead = true;
        return { ...declaration, Owner };
      }),
    );
}

/** The name of a class in issues, schemas and stored text. */
export function dtoNameOf(Class: AnyClass): string {
  const own = holdersOf(Class).flatMap((holder) => declarations.get(holder)?.options ?? []);
  return own.findLast((options) => options?.name)?.name ?? Class.name;
}

export function isDtoClass(Class: unknown): Class is DtoClass {
  if (typeof Class !== 'function') return false;
  const isDeclared = (Owner: AnyClass) => holdersOf(Owner).some((holder) => declarations.has(holder));
  return lineageOf(Class as AnyClass).some(isDeclared);
}

export function isDto(value: unknown): boolean {
  return isObject(value) && value.constructor !== Object && isDtoClass(classOf(value));
}

function holdersOf(Class: AnyClass): object[] {
  const metadata: unknown = Object.hasOwn(Class, METADATA) ? Reflect.get(Class, METADATA) : undefined;
  return [Class.prototype as unknown, metadata].filter(isObject);
}
