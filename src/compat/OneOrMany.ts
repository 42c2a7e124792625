import type { AnyStep, Step } from 'castchain';
import { eachModifier, type Container } from '../../modifiers/support/each.js';
import { mapItems } from '../chain/items.js';
import { isList } from '../chain/values.js';
import { defineModifier } from '../engine/declare/define.js';

type Factory = (steps: readonly AnyStep[], options?: { /** Allows null items. */ nullable?: boolean }) => Step<unknown>;

const ONE_OR_MANY: Container = {
  each: (cast) => (value, context) => (isList(value) ? mapItems(value, cast, context) : cast(value, context)),
  includes: isList,
  schemaOf: (item) => ({ anyOf: [item, { type: 'array', items: item }] }),
  takesList: false,
};

/**
 * Applies steps to each item of an array, and to any other value itself, as class-validator does with `each` and
 * `ValidateNested`.
 */
export const OneOrMany = /* @__PURE__ */ defineModifier<Factory>('OneOrMany', (steps, options) => ({
  ...eachModifier(ONE_OR_MANY, steps, options),
  reverse: ONE_OR_MANY.each as never,
}));
