import { DtoConfigError } from '../../../src/chain/errors.js';
import { readOptions, type Rule } from '../../../src/chain/options.js';
import type { CasterOptions } from '../../../src/chain/step.js';
import { isDate } from '../../../src/chain/values.js';

/** Inclusive bounds. One of them may be left out. */
export interface Bounds<Bound> extends CasterOptions {
  min?: Bound;
  max?: Bound;
}

type Comparable = number | bigint | Date;

export function readBounds<Bound extends Comparable>(
  given: Bounds<Bound>,
  rule: Rule,
): Bounds<Bound> & { words: string } {
  const { min, max } = readOptions(given, { min: rule, max: rule });
  const show = (bound: Comparable) => (isDate(bound) ? bound.toISOString() : String(bound));
  if (min !== undefined && max !== undefined) {
    if (min > max) throw new DtoConfigError('has a min above its max. Swap them.');
    return { min, max, words: min < max ? `${show(min)} to ${show(max)}` : `exactly ${show(min)}` };
  }
  if (min !== undefined) return { min, words: `at least ${show(min)}` };
  if (max !== undefined) return { max, words: `at most ${show(max)}` };
  throw new DtoConfigError('needs min, max or both.');
}

export function isWithin(value: Comparable, { min, max }: Bounds<Comparable>): boolean {
  return (min === undefined || value >= min) && (max === undefined || value <= max);
}
