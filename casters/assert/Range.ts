import { DtoConfigError } from '../../src/chain/errors.js';
import { refuse } from '../../src/chain/failure.js';
import type { Rule } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import { isDate } from '../../src/chain/values.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { isWithin, readBounds, type Bounds } from '../support/checks/bounds.js';
import { check } from '../support/checks/check.js';

type Bound = number | bigint | Date;

const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
const isInstant = (value: unknown): value is Date => isDate(value) && !Number.isNaN(value.getTime());
const aBound: Rule = ['a number, a bigint or a Date', (value) => isNumeric(value) || isInstant(value)];

/** Checks that a number, bigint or Date lies within inclusive bounds. It converts nothing, so put a caster first. */
export const Range = /* @__PURE__ */ defineCaster('Assert.Range', (given: Bounds<Bound>) => {
  const bounds = readBounds(given, aBound);
  const { min, max, words } = bounds;
  const forDates = isDate(min ?? max);
  if (forDates !== isDate(max ?? min)) throw new DtoConfigError('needs both bounds to be numbers, or both Dates.');
  const keyword = (bound: unknown) => (Number.isFinite(bound) ? bound : undefined);
  return check<Bound>({ minimum: keyword(min), maximum: keyword(max) }, (value) => {
    if (!(forDates ? isInstant : isNumeric)(value)) return wrongType(forDates ? 'a Date' : 'a number', value);
    return isWithin(value, bounds) ? undefined : refuse(`expected ${words}`, { code: 'out_of_range', value });
  });
});
