import { refuse } from '../chain/failure.js';
import { mapItems } from '../chain/items.js';
import { paramsOf } from '../chain/refusals.js';
import { isList, kindOf, type AnyClass, type DtoClass } from '../chain/values.js';
import { loadRoot } from '../engine/inbound/from-array.js';
import { callOf, EAGER } from '../engine/plan/context.js';
import { planOf } from '../engine/plan/plan.js';
import { toResult, type CastResult } from '../engine/plan/report.js';
import type { InboundOptions } from '../engine/settings/options.js';

const ITEM_CLASS = Symbol.for('castchain.nest.itemClass');

export const LIST_ADVICE =
  'The type of its items is lost at run time: write @ListBody(ItemDto), or give it a pipe such as ParseArrayPipe.';

/** The parameter type that `Item[]` would have, if the compiler kept the type of the items. */
export function listTypeOf(Item: DtoClass): AnyClass {
  return Object.defineProperties(class {}, { name: { value: `${Item.name}List` }, [ITEM_CLASS]: { value: Item } });
}

export function itemClassOf(Type: unknown): DtoClass | undefined {
  return typeof Type === 'function' ? (Reflect.get(Type, ITEM_CLASS) as DtoClass | undefined) : undefined;
}

/** Casts each item that is not an instance yet. The path of an issue starts with the item's index. */
export function tryFromList(Item: DtoClass, list: unknown, options?: InboundOptions): CastResult<object[]> {
  const call = callOf(planOf(Item), options, EAGER);
  if (!isList(list))
    return toResult(
      refuse(`expected a list, got ${kindOf(list)}`, { code: 'invalid_type', params: paramsOf('a list') }),
      call,
    );
  const items = mapItems(list, (item) => (item instanceof Item ? item : loadRoot(call, item)), undefined);
  return isList(items) ? { ok: true, value: items as object[] } : toResult(items, call);
}
