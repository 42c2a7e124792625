import { limits } from '../../../src/chain/limits.js';
import { isList, isMap } from '../../../src/chain/values.js';

/** How many items a list, Set or Map has. Nothing for any other value. */
export function itemCountOf(value: unknown): number | undefined {
  if (isList(value)) return value.length;
  return isMap(value) || value instanceof Set ? value.size : undefined;
}

export const isListWithinLimit = (value: unknown): boolean => isList(value) && value.length <= limits.items;
