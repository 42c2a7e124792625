import { limits } from '../src/chain/limits.js';
import { aBoolean, expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import { tooManyItems } from '../src/chain/refusals.js';
import type { StrictOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { splitter } from './support/text/splitter.js';

const aSeparator: Rule = [
  'one or more characters, or a regular expression',
  (value) => value instanceof RegExp || (typeof value === 'string' && value !== ''),
];

// `String.prototype.split` reads its limit as 32 bits.
const HIGHEST_LIMIT = 2 ** 32 - 1;

/**
 * Splits text at a separator or a pattern, with no quoting. Empty text gives an empty list, and a list passes.
 *
 * @example
 * class SearchDto extends BaseDto {
 *   \@Split(',') \@PerItem([Integer()]) ids!: number[];
 * }
 */
export const Split = /* @__PURE__ */ defineCaster('Split', (separator: string | RegExp, options?: StrictOptions) => {
  expectArgument('its separator', separator, aSeparator);
  readOptions(options, { strict: aBoolean });
  // What a pattern's groups capture would stand between the items.
  const stride = typeof separator === 'string' ? 1 : 1 + groupCountOf(separator);
  return splitter('text or a list', (text) => {
    if (text === '') return [];
    const parts = text.split(separator, Math.min(limits.items * stride + 1, HIGHEST_LIMIT));
    const items = stride === 1 ? parts : parts.filter((_, index) => index % stride === 0);
    return items.length > limits.items ? tooManyItems() : items;
  });
});

function groupCountOf({ source, flags }: RegExp): number {
  return (new RegExp(`${source}|`, flags).exec('')?.length ?? 1) - 1;
}
