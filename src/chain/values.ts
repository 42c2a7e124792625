/** A keyed record: what `fromArray` reads and `toOutboundArray` gives. */
export type Values = Record<string, unknown>;

/** Any class, whatever its constructor takes. */
export type AnyClass<T = unknown> = abstract new (...args: never[]) => T;

/** A class that can be built with no arguments. */
export type DtoClass<T extends object = object> = new () => T;

export const isObject = (value: unknown): value is Values => typeof value === 'object' && value !== null;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

// These tests also hold for values made in another realm, as under Jest.

/** An object literal, parsed JSON, or an object without a prototype. */
export function isPlainRecord(value: unknown): value is Values & { readonly '~plain': never } {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Something to read fields from: a plain record or an entity, but no list, Date, Map or Promise. */
export function isRecord(value: unknown): value is Values {
  return isObject(value) && (value.constructor === Object || tagOf(value) === 'Object');
}

export const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** A list that is not of a subclass. */
export function isPlainList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || (isObject(value) && tagOf(value) === 'Date');
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value;
}

export function isBinary(value: unknown): value is ArrayBufferView | ArrayBuffer {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

/** An iterable that counts as a list, which a Map and binary data do not. */
export function hasItems(value: unknown): value is Iterable<unknown> {
  return isIterable(value) && !isMap(value) && !isBinary(value);
}

const startsVisibly = (text: string) => text !== '' && text.charCodeAt(0) > 0x20 && text.charCodeAt(0) < 0x80;

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && !startsVisibly(value) && value.trim() === '';
}

/** What readers of files and spreadsheets give for a cell with nothing in it. */
export const isEmptyCell = (value: unknown): boolean => value === null || isBlank(value);

export function hasMethod<Name extends string>(
  value: unknown,
  name: Name,
): value is Record<Name, (...args: unknown[]) => unknown> {
  return typeof (value as Values | null | undefined)?.[name] === 'function';
}

/** The class of an object, even one that has a field named `constructor`. */
export function classOf(value: object): AnyClass | undefined {
  const own: unknown = value.constructor;
  const Class = typeof own === 'function' ? own : (Object.getPrototypeOf(value) as Values | null)?.constructor;
  return typeof Class === 'function' ? (Class as AnyClass) : undefined;
}

/** The class and its ancestors, nearest first. */
export function lineageOf(Class: AnyClass): AnyClass[] {
  const parent: unknown = Object.getPrototypeOf(Class);
  return typeof parent === 'function' && parent.prototype ? [Class, ...lineageOf(parent as AnyClass)] : [Class];
}

/** Names what a value is without showing it. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'string') return 'text';
  if (typeof value === 'number' && !Number.isFinite(value)) return 'a number that is not finite';
  if (!isObject(value)) return `a ${typeof value}`;
  if (isList(value)) return 'a list';
  return isPlainRecord(value) ? 'a record' : `an instance of ${classOf(value)?.name || 'a class'}`;
}

/** Reads an own property or a class's getter, but nothing that every object inherits. */
export function readKey(source: object, key: string): unknown {
  if (!(key in Object.prototype) || Object.hasOwn(source, key)) return (source as Values)[key];
  if (key === 'constructor') return undefined;
  for (let owner = source; !isPlainRecord(owner);) {
    owner = Object.getPrototypeOf(owner) as object;
    if (Object.getOwnPropertyDescriptor(owner, key)?.get) return (source as Values)[key];
  }
  return undefined;
}

export function defineValue(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Assigns a key, where plain assignment of `__proto__` would replace the prototype. */
export function writeKey(target: Values, key: string, value: unknown): void {
  if (key === '__proto__') defineValue(target, key, value);
  else target[key] = value;
}

export function haveSameItems(one: unknown, other: unknown): boolean {
  return isList(one) && isList(other) && one.length === other.length && one.every((item, at) => item === other[at]);
}

/** An instance of a class that browsers and Node have. It lets the declarations compile with the types of neither. */
export type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : unknown;

/** Constructs empty objects with a prototype. V8 gives these room for ten properties, and `{}` or `Object.create` four. */
export function constructorFor<T extends object = Values>(prototype: object): new () => T {
  return Object.assign(nameless(), { prototype }) as never;
}

// Debuggers and V8's own errors would call the objects by its name, and not by their class.
const nameless = () => function () {};

/** `{ ...base, ...more }`, which takes V8 many times as long where `more` brings new keys. */
export const extend = <Base extends object, More extends object>(base: Base, more: More): Base & More =>
  Object.assign({}, base, more);
