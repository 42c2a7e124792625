import { isDate, isList, isMap, isPlainRecord } from './values.js';

/** Copies a declared value, such as a fallback, so that instances never share it. Other classes' objects stay. */
export function freshCopy<T>(value: T): T {
  if (typeof value !== 'object') return value;
  if (isList(value)) return value.map(freshCopy) as T;
  if (isDate(value)) return new Date(value.getTime()) as T;
  if (isMap(value)) return new Map(copyEntries([...value])) as T;
  if (value instanceof Set) return new Set([...(value as Set<unknown>)].map(freshCopy)) as T;
  return isPlainRecord(value) ? (Object.fromEntries(copyEntries(Object.entries(value))) as T) : value;
}

const copyEntries = <Key>(entries: [Key, unknown][]) => entries.map(([key, value]) => [key, freshCopy(value)] as const);
