import type { CastFn, ReverseSite } from '../../src/chain/contract.js';
import { isFailure } from '../../src/chain/failure.js';
import { mapItems, mapValues, toList } from '../../src/chain/items.js';
import { wrongType } from '../../src/chain/refusals.js';
import { hasItems, hasMethod, isList, isMap, isObject, isPlainRecord } from '../../src/chain/values.js';
import { failureOnOutput } from '../../src/engine/plan/report.js';
import { TransformerRegistry } from '../../src/engine/settings/registry.js';

/** Carries `inner` to each part of a value, in whatever collection the parts were put or assigned. */
export function eachOnOutput(isOwnKind: (value: unknown) => boolean, inner: CastFn, site: ReverseSite): CastFn {
  // Parts that are out of reach would leave unencrypted.
  const asItIs = (value: unknown) => (site.isSecret ? wrongType('a list or record of secret items', value) : value);
  const eachPart: CastFn = (value, context) => {
    if (!site.isFinal && !isOwnKind(value)) return asItIs(value);
    if (!isObject(value)) return inner(value, context);
    if (isMap(value) || isPlainRecord(value)) return mapValues(value, inner, context);
    const items = isOwnKind(value) || !TransformerRegistry.findSerializer(value) ? itemsOf(value) : undefined;
    if (!items) return asItIs(value);
    const list = toList(items);
    return isFailure(list) ? list : mapItems(list, inner, context);
  };
  return (value, context) => {
    if (isList(value) && site.isFinal) return mapItems(value, inner, context);
    try {
      return eachPart(value, context);
    } catch (error) {
      return failureOnOutput(error, 'the collection');
    }
  };
}

function itemsOf(collection: object): Iterable<unknown> | undefined {
  if (hasItems(collection)) return collection;
  const form = hasMethod(collection, 'toArray') ? collection.toArray() : undefined;
  return isList(form) ? form : undefined;
}
