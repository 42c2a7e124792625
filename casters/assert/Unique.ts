import { isFailure, refuse } from '../../src/chain/failure.js';
import { toList } from '../../src/chain/items.js';
import { readArguments, type Rule } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import type { CasterOptions, Step, Unchanged } from '../../src/chain/step.js';
import { isList, isObject, readKey } from '../../src/chain/values.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { findRepeat } from '../support/checks/repeats.js';

type By<Item> = string | ((item: Item) => unknown);

interface UniqueOptions<Item, IsOutbound extends boolean> extends CasterOptions<IsOutbound> {
  /** The name of the property that must differ between items, or a function that gives what must. */
  by?: By<Item>;
}

type Factory = <Item = unknown, IsOutbound extends boolean = false>(
  by?: By<Item> | UniqueOptions<Item, IsOutbound>,
  options?: CasterOptions<IsOutbound>,
) => Step<readonly Item[] | ReadonlySet<Item>, Unchanged<Item[]>, IsOutbound>;

const aKey: Rule = ['the name of a property, or a function', (value) => ['string', 'function'].includes(typeof value)];

/**
 * Checks that no two items of a list are equal by value, or that none share a property.
 *
 * @example
 * class OrderDto extends BaseDto {
 *   \@ArrayOf(LineDto) \@Assert.Unique('sku') lines!: LineDto[];
 * }
 */
export const Unique = /* @__PURE__ */ defineCaster<Factory>('Assert.Unique', (first, options) => {
  const { by } = readArguments<UniqueOptions<unknown, boolean>>('by', first, options, { by: aKey });
  const keyOf = typeof by === 'string' ? (item: unknown) => (isObject(item) ? readKey(item, by) : item) : by;
  const sameWhat = typeof by === 'string' ? `have the same ${by}` : 'are the same';
  return {
    keepsType: true,
    takesList: true,
    refusesNull: true,
    schema: { checks: { uniqueItems: true } },
    cast(value) {
      const items = isList(value) || value instanceof Set ? toList(value) : wrongType('a list', value);
      if (isFailure(items)) return items;
      const repeat = findRepeat(keyOf ? Array.from(items, (item) => keyOf(item)) : items);
      if (!repeat || isFailure(repeat)) return repeat ?? value;
      return refuse(`expected no duplicates, but items ${repeat.join(' and ')} ${sameWhat}`, {
        code: 'not_unique',
        value,
      });
    },
  };
});
