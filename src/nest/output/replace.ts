import { defineValue, isList, isMap, isObject, isPlainRecord, type Values } from '../../chain/values.js';

/** What to look for in a response, and where. */
export interface Search {
  isWanted(value: object): boolean;
  replace(value: object): unknown;
  /** Whether to look inside an object that is not wanted itself. */
  enters(value: object): boolean;
  /** The getters and methods of an instance whose results are sent too. */
  membersOf?(instance: object): readonly string[];
}

/** Replaces objects at any depth. Only what holds one is copied, and the response itself stays as it is. */
export function replaceIn(root: unknown, search: Search): unknown {
  if (!isObject(root) || !mayHold(root, search, 0)) return root;
  if (search.isWanted(root)) return search.replace(root);
  const results = new Map<unknown, unknown>();
  const holders = new Map<object, object[]>([[root, []]]);
  for (const value of holders.keys()) {
    if (search.isWanted(value)) results.set(value, search.replace(value));
    else if (search.enters(value)) {
      for (const part of partsOf(value, search)) {
        if (isObject(part) && !holders.get(part)?.push(value)) holders.set(part, [value]);
      }
    }
  }

  // All copies exist before any is filled, so that no cycle leads back to an original.
  const copies = new Map<object, object>();
  for (const value of results.keys()) {
    for (const holder of holders.get(value as object) ?? []) {
      if (results.has(holder)) continue;
      copies.set(holder, emptyLike(holder));
      results.set(holder, copies.get(holder));
    }
  }
  const resultOf = (value: unknown) => (results.has(value) ? results.get(value) : value);
  for (const [original, copy] of copies) fill(copy, original, resultOf, search);
  return resultOf(root);
}

const QUICK_DEPTH = 32;

/** Spares most responses the bookkeeping. One that is deeper, as any cycle is, takes the long way. */
function mayHold(value: object, search: Search, depth: number): boolean {
  if (depth > QUICK_DEPTH || search.isWanted(value)) return true;
  if (!search.enters(value)) return false;
  return partsOf(value, search).some((part) => isObject(part) && mayHold(part, search, depth + 1));
}

const isCollection = (value: object) => isMap(value) || value instanceof Set;

function partsOf(value: object, search: Search): readonly unknown[] {
  if (isList(value)) return value;
  if (isCollection(value)) return [...value.values()];
  const own: unknown[] = Object.values(value);
  if (isPlainRecord(value) || !search.membersOf) return own;
  return [...own, ...search.membersOf(value).map((name) => resultOfMember(value, name))];
}

function resultOfMember(instance: object, name: string): unknown {
  const member = (instance as Values)[name];
  return typeof member === 'function' ? member.call(instance) : member;
}

function emptyLike(value: object): object {
  if (isList(value)) return [];
  if (isCollection(value)) return isMap(value) ? new Map() : new Set();
  return Object.create(Object.getPrototypeOf(value) as object | null) as object;
}

const originals = new WeakMap<object, object>();

function fill(copy: object, original: object, resultOf: (part: unknown) => unknown, search: Search): void {
  if (isList(original)) for (const item of original) (copy as unknown[]).push(resultOf(item));
  else if (isMap(original)) for (const [key, item] of original) (copy as typeof original).set(key, resultOf(item));
  else if (original instanceof Set) for (const item of original) (copy as Set<unknown>).add(resultOf(item));
  else {
    for (const [key, part] of Object.entries(original)) defineValue(copy, key, resultOf(part));
    if (!isPlainRecord(original)) forwardMembers(copy, originals.get(original) ?? original, search);
  }
}

/** Getters and methods expect the values as they were, and may read `#private` fields, so they run on the original. */
function forwardMembers(copy: object, original: object, search: Search): void {
  originals.set(copy, original);
  for (let owner = Object.getPrototypeOf(original) as object; Object.getPrototypeOf(owner);) {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (name === 'constructor' || Object.hasOwn(copy, name)) continue;
      const method: unknown = member.value;
      const get = () => replaceIn(Reflect.get(original, name), search);
      const value = (...args: unknown[]) => replaceIn(Reflect.apply(method as () => unknown, original, args), search);
      Object.defineProperty(copy, name, typeof method === 'function' ? { value } : { get });
    }
    owner = Object.getPrototypeOf(owner) as object;
  }
}
