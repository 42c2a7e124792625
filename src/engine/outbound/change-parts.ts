import { isFailure } from '../../chain/failure.js';
import { mapItems, mapValues, toList } from '../../chain/items.js';
import { hasMethod, haveSameItems, isMap } from '../../chain/values.js';

/** Changes each item of a collection, or each value of a Map. Where none changes, it gives the collection itself. */
export function changeParts(collection: Iterable<unknown>, change: (part: unknown) => unknown): unknown {
  if (isMap(collection)) {
    const changed = mapValues(collection, change, undefined);
    return !isFailure(changed) && haveSameItems([...changed.values()], [...collection.values()]) ? collection : changed;
  }
  const items = toList(collection);
  const changed = isFailure(items) ? items : mapItems(items, change, undefined);
  const isUsedUp = hasMethod(collection, 'next');
  return !isUsedUp && haveSameItems(items, changed) ? collection : changed;
}
