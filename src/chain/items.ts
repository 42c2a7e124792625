import { isFailure, joinFailures, type Failure } from './failure.js';
import type { PathKey } from './issue.js';
import { limits } from './limits.js';
import { tooManyItems, wrongType } from './refusals.js';
import { isList, isMap, isObject, writeKey, type Values } from './values.js';

/** Returned by `convert` to leave an item out. */
export const SKIP: unique symbol = Symbol.for('castchain.skip');

/** The items of an iterable, read no further than the limit. */
export function toList(items: Iterable<unknown>): readonly unknown[] | Failure {
  if (isList(items)) return items.length > limits.items ? tooManyItems() : items;
  const list: unknown[] = [];
  for (const item of items) if (list.push(item) > limits.items) return tooManyItems();
  return list;
}

/** Converts each item into a new list, or reports every bad one with its index. */
export function mapItems<Extra>(
  list: readonly unknown[],
  convert: (item: unknown, extra: Extra) => unknown,
  extra: Extra,
): unknown[] | Failure {
  if (list.length > limits.items) return tooManyItems();
  const results = new Array<unknown>(list.length);
  let kept = 0;
  let failed: Failure | undefined;
  for (let index = 0; index < list.length; index++) {
    const result = convert(list[index], extra);
    if (isFailure(result)) {
      failed = joinFailures(failed, result.at(index));
      if (failed.isFull) break;
    } else if (result !== SKIP) results[kept++] = result;
  }
  if (failed) return failed;
  if (kept < results.length) results.length = kept;
  return results;
}

/** The same for the values of a record or Map, which gives its own kind. */
export function mapValues<Source extends Values | Map<unknown, unknown>, Extra>(
  source: Source,
  convert: (value: unknown, extra: Extra) => unknown,
  extra: Extra,
): Source | Failure {
  const keys = toList(isMap(source) ? source.keys() : Object.keys(source));
  if (isFailure(keys)) return keys;
  const results = isMap(source) ? new Map<unknown, unknown>() : ({} as Values);
  let failed: Failure | undefined;
  for (const [index, key] of keys.entries()) {
    const result = convert(isMap(source) ? source.get(key) : source[key as string], extra);
    if (isFailure(result)) {
      failed = joinFailures(failed, result.at(isPathKey(key) ? key : index));
      if (failed.isFull) break;
    } else if (result === SKIP) continue;
    else if (isMap(results)) results.set(key, result);
    else writeKey(results, key as string, result);
  }
  return failed ?? (results as Source);
}

/** Refuses keys that would be lost as text: objects, and pairs such as 1 and '1'. */
export function mapToRecord(map: Map<unknown, unknown>): Values | Failure {
  if (map.size > limits.items) return tooManyItems();
  const record: Values = {};
  for (const [key, value] of map) {
    if (isObject(key) || Object.hasOwn(record, String(key))) return wrongType('keys that differ as text', key);
    writeKey(record, String(key), value);
  }
  return record;
}

const isPathKey = (key: unknown): key is PathKey => typeof key === 'string' || typeof key === 'number';
