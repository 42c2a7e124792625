import type { CastFn } from '../src/chain/contract.js';
import { isFailure } from '../src/chain/failure.js';
import { mapItems, toList } from '../src/chain/items.js';
import type { QuickTest } from '../src/chain/node.js';
import { wrongType } from '../src/chain/refusals.js';
import { hasItems, isList, isMap } from '../src/chain/values.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { eachModifier, type Container, type EachFactory } from './support/each.js';
import { generatedItemLoop } from './support/item-loop.js';

function eachItem(cast: CastFn, passes: readonly QuickTest[] | undefined): CastFn {
  const castEach: CastFn = (value, context) => {
    if (isList(value)) return mapItems(value, cast, context);
    if (!hasItems(value)) return wrongType('a list', value);
    const list = toList(value);
    return isFailure(list) ? list : mapItems(list, cast, context);
  };
  return generatedItemLoop(cast, passes, castEach) ?? castEach;
}

const LIST: Container = {
  each: eachItem,
  // A collection may have filed the items in a Map.
  includes: (value) => isList(value) || value instanceof Set || isMap(value),
  schemaOf: (items) => ({ type: 'array', items }),
  takesList: true,
};

/**
 * Applies the next steps to each item of a list.
 *
 * @example
 * class OrderDto extends BaseDto {
 *   \@PerItem([Floating(), Rounded(2)]) prices!: number[];
 * }
 */
export const PerItem = /* @__PURE__ */ defineModifier<EachFactory<Iterable<unknown> & object, 'items'>>(
  'PerItem',
  (next, options) => eachModifier(LIST, next, options),
);
