import { DtoConfigError } from '../src/chain/errors.js';
import { isFailure } from '../src/chain/failure.js';
import { toList } from '../src/chain/items.js';
import { aFunction, readArguments } from '../src/chain/options.js';
import { wrongType } from '../src/chain/refusals.js';
import type { Step, CasterOptions } from '../src/chain/step.js';
import type { JsonSchema } from '../src/chain/step-schema.js';
import { hasItems } from '../src/chain/values.js';
import { configuration } from '../src/engine/settings/configuration.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { TransformerRegistry } from '../src/engine/settings/registry.js';

type Factory = <Item = unknown, Out = unknown, IsOutbound extends boolean = false>(
  factory?: ((items: Item[]) => Out) | (CasterOptions<IsOutbound> & Fallback<Item>),
  options?: CasterOptions<IsOutbound>,
) => Step<readonly Item[], Out, IsOutbound>;

interface Fallback<Item> {
  /** The factory to use where no `collectionFactory` is configured. */
  fallback?: (items: Item[]) => unknown;
}

interface CollectionOptions extends CasterOptions, Fallback<unknown> {
  factory?: (items: unknown[]) => unknown;
}

/** A collection leaves as the list that it was made from, unless it is a Map or has a serializer. */
function givenBy(factory: (items: unknown[]) => unknown): JsonSchema | undefined {
  try {
    const empty = factory([]);
    return hasItems(empty) && !TransformerRegistry.findSerializer(empty) ? undefined : {};
  } catch {
    return {};
  }
}

/** Wraps a list with a factory, else the configured `collectionFactory`. It leaves as a list, or a record if a Map. */
export const Collection = /* @__PURE__ */ defineCaster<Factory>('Collection', (first, options) => {
  const given = readArguments<CollectionOptions>('factory', first, options, {
    factory: aFunction,
    fallback: aFunction,
  });
  const factory = given.factory ?? configuration().collectionFactory ?? given.fallback;
  if (!factory) {
    throw new DtoConfigError('needs a factory, such as (items) => new Set(items), or a configured collectionFactory.');
  }
  const cast = (value: unknown) => {
    const items = hasItems(value) ? toList(value) : wrongType('a list', value);
    // The collection gets a list of its own, so that changing it never changes the input.
    return isFailure(items) ? items : factory(items.slice());
  };
  return {
    keepsType: true,
    takesList: true,
    holds: [{ key: 'Collection', rebuild: cast }],
    schema: () => ({ accepts: { type: 'array' }, gives: givenBy(factory), preserves: true }),
    cast,
    reverse: () => (value) => (hasItems(value) && !TransformerRegistry.findSerializer(value) ? toList(value) : value),
  };
});
