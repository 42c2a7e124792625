import type { CastContext, CastFn, ReverseSite } from '../../src/chain/contract.js';
import { isFailure } from '../../src/chain/failure.js';
import { mapItems, mapValues, toList } from '../../src/chain/items.js';
import { wrongType } from '../../src/chain/refusals.js';
import {
  hasItems,
  hasMethod,
  isList,
  isMap,
  isObject,
  isPlainList,
  isPlainRecord,
  type Values,
} from '../../src/chain/values.js';
import { changeParts } from '../../src/engine/outbound/change-parts.js';
import { isItem, isOneItem, itemsIn, mayBeItem, type Items } from '../../src/engine/outbound/one-item.js';
import { fieldAt, mayHaveFields, withholder } from '../../src/engine/outbound/withhold.js';
import { failureOnOutput } from '../../src/engine/plan/report.js';
import type { Context } from '../../src/engine/plan/types.js';
import { TransformerRegistry } from '../../src/engine/settings/registry.js';

/** Carries `inner` to each part of a value, in whatever collection the parts were put or assigned. */
export function eachOnOutput(isOwnKind: (value: unknown) => boolean, inner: CastFn, site: ReverseSite): CastFn {
  const withhold = withholder(site);
  let known: Items | undefined;
  const items = (context: CastContext) => (known ??= itemsIn(fieldAt(site), context));
  const asItIs: CastFn = (value, context) => {
    // Parts that are out of reach would leave unencrypted.
    if (site.isSecret) return wrongType('a list or record of secret items', value);
    if (!mayHaveFields(value)) return value;
    return isItem(value, items(context)) ? inner(value, context) : withhold(value, context as Context);
  };
  const eachValue = (record: Values, context: Context) => {
    const shown = withhold(record, context);
    if (isFailure(shown)) return shown;
    // An entry that holds an item is a part, even if its key happens to be the name of a hidden field.
    const parts = shown === record ? [] : Object.entries(record).filter(([, part]) => mayBeItem(part, items(context)));
    return mapValues(parts.length > 0 ? { ...shown, ...Object.fromEntries(parts) } : shown, inner, context);
  };
  const eachPart: CastFn = (value, context) => {
    if (!site.isFinal && !isOwnKind(value)) return asItIs(value, context);
    if (!isObject(value)) return inner(value, context);
    if (isMap(value)) return mapValues(value, inner, context);
    const isAlone = () => isOneItem(value, items(context), isOwnKind(value));
    if (isPlainRecord(value)) return isAlone() ? inner(value, context) : eachValue(value, context as Context);
    if (!isOwnKind(value) && TransformerRegistry.findSerializer(value)) return asItIs(value, context);
    const collection = itemsOf(value);
    if (!collection) return (isAlone() ? inner : asItIs)(value, context);
    if (site.isHandOver) {
      // Another DTO gets the collection itself, unless something had to be taken out.
      const parts = changeParts(collection, (part) => inner(part, context));
      return parts === collection ? value : parts;
    }
    const list = toList(collection);
    return isFailure(list) ? list : mapItems(list, inner, context);
  };
  return (value, context) => {
    if (isPlainList(value) && site.isFinal) return mapItems(value, inner, context);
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
