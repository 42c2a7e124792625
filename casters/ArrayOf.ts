import { PerItem } from '../modifiers/PerItem.js';
import { ITEM_RULES, type ItemExtra, type ItemOptions, type OnError } from '../modifiers/support/each.js';
import { aBoolean, readOptions } from '../src/chain/options.js';
import type { Step, StrictOptions } from '../src/chain/step.js';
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
  options?: ItemOptions<Policy, IsNullable> & StrictOptions<IsOutbound>,
) => Step<Iterable<unknown> & object, (ValueOf<Type> | ItemExtra<Policy, IsNullable>)[], IsOutbound>;

/**
 * Casts each item of a list by type. It is `PerItem` over `Field(Type)`.
 *
 * @example
 * class OrderDto extends BaseDto {
 *   \@ArrayOf(LineDto) lines!: LineDto[];
 * }
 */
export const ArrayOf = /* @__PURE__ */ defineCaster<Factory>('ArrayOf', (Type, options) => {
  const { onError, nullable } = readOptions(options, { ...ITEM_RULES, strict: aBoolean });
  const perItem = PerItem([Field(statedType(Type))], { onError, nullable });
  return { resolve: () => perItem };
});
