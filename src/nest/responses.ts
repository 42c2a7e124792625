import { hasMethod, isList, isObject, isPlainRecord } from '../chain/values.js';
import { isDto } from '../engine/declare/declarations.js';
import { toOutboundArray } from '../engine/outbound/to-outbound-array.js';

/**
 * Exports the DTOs that `JSON.stringify` would write as they are, also inside lists and plain records.
 * Whatever holds none is given back itself. `results` ends cycles.
 */
export function exportDtosIn(value: unknown, results = new Map<object, unknown>()): unknown {
  if (!isObject(value) || hasMethod(value, 'toJSON')) return value;
  if (isDto(value)) return toOutboundArray(value);
  if (!isList(value) && !isPlainRecord(value)) return value;
  if (!results.has(value)) {
    results.set(value, value);
    results.set(value, exportParts(value, results));
  }
  return results.get(value);
}

function exportParts(whole: object, results: Map<object, unknown>): unknown {
  const parts: readonly unknown[] = isList(whole) ? whole : Object.values(whole);
  const exported = parts.map((part) => exportDtosIn(part, results));
  if (exported.every((part, index) => Object.is(part, parts[index]))) return whole;
  return isList(whole) ? exported : Object.fromEntries(Object.keys(whole).map((key, index) => [key, exported[index]]));
}
