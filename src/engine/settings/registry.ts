import type { CastContext } from '../../chain/contract.js';
import { locating } from '../../chain/errors.js';
import { aFunction, expectArgument, type Rule } from '../../chain/options.js';
import { shared } from '../../chain/shared.js';
import type { JsonSchema } from '../../chain/step-schema.js';
import { classOf, lineageOf, type AnyClass } from '../../chain/values.js';
import { clearCache } from './cache.js';

// Method syntax lets users state the input that they expect, as in `(text: string) => new Money(text)`.
type RegisteredCaster = { cast(value: unknown, context: CastContext): unknown }['cast'];
type RegisteredSerializer<T = unknown> = (value: T, context: CastContext) => unknown;
type Type<T = unknown> = AnyClass<T> | { readonly prototype: T };

const { casters, serializers } = shared('registry', () => ({
  casters: new Map<Type, RegisteredCaster>(),
  serializers: new Map<Type, RegisteredSerializer>(),
}));

const aClass: Rule = ['a class', (value) => typeof value === 'function' && value.prototype !== undefined];

function add<Entry>(table: Map<Type, Entry>, Type: Type, entry: Entry): void {
  locating(undefined, 'TransformerRegistry', () => {
    expectArgument('the type', Type, aClass);
    expectArgument('the transformer', entry, aFunction);
  });
  table.set(Type, entry);
  clearCache();
}

function remove(table: Map<Type, unknown>, Type: Type): void {
  if (table.delete(Type)) clearCache();
}

function nearest<Entry>(table: Map<Type, Entry>, Type: Type | undefined): Entry | undefined {
  const registered = Type && lineageOf(Type as AnyClass).find((Class) => table.has(Class));
  return registered && table.get(registered);
}

/** How a type usually looks in JSON, or nothing certain where a serializer writes it. */
export function unlessSerialized(Type: Type, usual: JsonSchema): JsonSchema {
  return serializers.has(Type) ? {} : usual;
}

/** Casters and serializers by class, for types whose source you do not control. */
export const TransformerRegistry = {
  /** Builds `Field(Type)` values with this function, also for subclasses that have none of their own. */
  addCaster(Type: Type, caster: RegisteredCaster): void {
    add(casters, Type, caster);
  },
  /** Writes instances of the class, and of subclasses that have none of their own, with this function. */
  addSerializer<T>(Type: Type<T>, serializer: RegisteredSerializer<T>): void {
    add(serializers, Type, serializer as RegisteredSerializer);
  },
  removeCaster(Type: Type): void {
    remove(casters, Type);
  },
  removeSerializer(Type: Type): void {
    remove(serializers, Type);
  },
  /** Whether exactly this class has a caster. */
  hasCaster(Type: Type): boolean {
    return casters.has(Type);
  },
  /** Whether exactly this class has a serializer. */
  hasSerializer(Type: Type): boolean {
    return serializers.has(Type);
  },
  /** The caster of the class, else that of its nearest ancestor. */
  findCaster(Type: Type): ((value: unknown, context?: CastContext) => unknown) | undefined {
    return nearest(casters, Type) as (value: unknown) => unknown;
  },
  /** The serializer of the value's class, else that of its nearest ancestor. */
  findSerializer(value: unknown): ((value: unknown, context?: CastContext) => unknown) | undefined {
    if (serializers.size === 0 || value === null || value === undefined) return undefined;
    return nearest(serializers, classOf(Object(value) as object)) as (value: unknown) => unknown;
  },
  /** Whether anything is registered. */
  hasAny(): boolean {
    return casters.size + serializers.size > 0;
  },
  /** Removes every caster and serializer. */
  clear(): void {
    casters.clear();
    serializers.clear();
    clearCache();
  },
};
