import { PerItem } from '../modifiers/PerItem.js';
import { ITEM_RULES, type ItemExtra, type ItemOptions, type OnError } from '../modifiers/support/each.js';
import { readOptions } from '../src/chain/options.js';
import type { Step, CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { Field, statedType } from './Field.js';
import type { FieldType, ValueOf } from './support/objects/field-type.js';

type Factory = <
  const Type extends FieldType,
  Policy extends OnError = 'fail',
  IsNullable extends boolean = false,
  IsOutbound extends boolean = false,
>(
  Type: Type,
  options?: ItemOptions<Policy, IsNullable> & CasterOptions<IsOutbound>,
) => Step<Iterable<unknown> & object, (ValueOf<Type> | ItemExtra<Policy, IsNullable>)[], IsOutbound>;

/** Casts each item of a list by type. It is `PerItem` over `Field(Type)`. */
export const ArrayOf = /* @__PURE__ */ defineCaster<Factory>('ArrayOf', (Type, options) => {
  readOptions(options, ITEM_RULES);
  const perItem = PerItem([Field(statedType(Type))], options as ItemOptions);
  return { resolve: () => perItem };
});
