import { DtoConfigError } from '../../src/chain/errors.js';
import { refuse } from '../../src/chain/failure.js';
import { readOptions, type Rule } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { isDate } from '../../src/chain/values.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { changeRefusal } from '../support/change-refusal.js';
import { naturalOrder, rangeOf, type OpenBounds } from '../support/checks/bounds.js';
import { check } from '../support/checks/check.js';

type Bound = number | bigint | Date;

const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
const isInstant = (value: unknown): value is Date => isDate(value) && !Number.isNaN(value.getTime());
const CONVERTS_NOTHING = 'Assert.Range converts nothing, so a caster must stand before it';
const aBound: Rule = ['a number, a bigint or a Date', (value) => isNumeric(value) || isInstant(value)];

/**
 * Checks that a number, bigint or Date lies within bounds. It may equal `min` and `max`, but not `above` or `below`.
 * It converts nothing, so put a caster first.
 *
 * @example
 * class LineDto extends BaseDto {
 *   \@Integer() \@Assert.Range({ min: 1, max: 99 }) quantity!: number;
 *   \@Floating() \@Assert.Range({ above: 0 }) price!: number;
 * }
 */
export const Range = /* @__PURE__ */ defineCaster('Assert.Range', (given: OpenBounds<Bound> & CasterOptions) => {
  const { min, max, above, below } = readOptions(given, { min: aBound, max: aBound, above: aBound, below: aBound });
  const stated = [min, max, above, below].filter((bound) => bound !== undefined);
  const forDates = stated.some(isDate);
  if (forDates && !stated.every(isDate)) throw new DtoConfigError('needs both bounds to be numbers, or both Dates.');
  const { words, breachBy } = rangeOf({ min, max, above, below }, naturalOrder);
  const isComparable: (value: unknown) => value is Bound = forDates ? isInstant : isNumeric;
  const keyword = (bound: unknown) => (Number.isFinite(bound) ? bound : undefined);
  return check<Bound>(
    {
      minimum: keyword(min),
      maximum: keyword(max),
      exclusiveMinimum: keyword(above),
      exclusiveMaximum: keyword(below),
    },
    (value) =>
      isComparable(value) &&
      (min === undefined || value >= min) &&
      (max === undefined || value <= max) &&
      (above === undefined || value > above) &&
      (below === undefined || value < below),
    (value) => {
      if (isComparable(value))
        return refuse(`expected ${words}`, { code: 'out_of_range', params: breachBy(value), value });
      const refusal = forDates ? wrongType('a Date', value, { expected: 'date' }) : wrongType('a number', value);
      return typeof value === 'string' ? changeRefusal(refusal, { advice: CONVERTS_NOTHING }) : refusal;
    },
  );
});
