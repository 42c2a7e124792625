import { refuse } from '../../src/chain/failure.js';
import { readOptions, type Rule } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import type { CasterOptions } from '../../src/chain/step.js';
import type { Secret } from '../../src/data/secret.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { naturalOrder, rangeOf, type Bounds } from '../support/checks/bounds.js';
import { check } from '../support/checks/check.js';
import { itemCountOf } from '../support/checks/item-count.js';

type Sized = string | Secret | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

const aLength: Rule = ['a whole number of at least 0', (value) => Number.isInteger(value) && (value as number) >= 0];

/**
 * Checks how many code points text has, or how many items a list has. Both bounds are inclusive.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Trimmed() \@Assert.Length({ min: 2, max: 50 }) name!: string;
 * }
 */
export const Length = /* @__PURE__ */ defineCaster('Assert.Length', (given: Bounds<number> & CasterOptions) => {
  const { min, max } = readOptions(given, { min: aLength, max: aLength });
  const { words, breachBy } = rangeOf<number>({ min, max }, naturalOrder);
  const plural = (max ?? min) === 1 ? '' : 's';
  const [least, most] = [min ?? 0, max ?? Infinity];
  const fits = (length = NaN) => length >= least && length <= most;
  // A code point takes one or two units, so most text needs no counting.
  const surelyFits = (units: number) => units <= most && units >= 2 * least - 1;
  return check<Sized>(
    { minLength: min, maxLength: max, minItems: min, maxItems: max },
    (value) => (typeof value === 'string' && surelyFits(value.length)) || fits(lengthOf(value)),
    (value) => {
      const length = lengthOf(value);
      if (length === undefined) return wrongType('text or a list', value, { expected: 'string' });
      const unit = typeof value === 'string' ? 'character' : 'item';
      const params = { ...breachBy(length), unit };
      return refuse(`expected ${words} ${unit}${plural}`, { code: 'invalid_length', params, value });
    },
  );
});

function lengthOf(value: unknown): number | undefined {
  if (typeof value !== 'string') return itemCountOf(value);
  let points = 0;
  for (let index = 0; index < value.length; points++) index += (value.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return points;
}
