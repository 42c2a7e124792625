import { DtoConfigError } from '../../../src/chain/errors.js';
import type { Params } from '../../../src/chain/issue.js';
import { isDate } from '../../../src/chain/values.js';

/** Bounds that a value may equal. Either may be left out. */
export interface Bounds<Bound> {
  /** The least that is allowed. */
  min?: Bound;
  /** The most that is allowed. */
  max?: Bound;
}

/** The same with bounds that it may not equal. */
export interface OpenBounds<Bound> extends Bounds<Bound> {
  /** The value must be greater than this. */
  above?: Bound;
  /** The value must be less than this. */
  below?: Bound;
}

type Comparable = number | bigint | Date;

/** Negative where `one` comes first. */
type Order<Bound> = (one: Bound, other: Bound) => number;

export const naturalOrder: Order<Comparable> = (one, other) => Number(one > other) - Number(one < other);

const SIDES = [
  { name: 'min', words: 'at least', holds: (order: number) => order >= 0 },
  { name: 'above', words: 'more than', holds: (order: number) => order > 0 },
  { name: 'max', words: 'at most', holds: (order: number) => order <= 0 },
  { name: 'below', words: 'less than', holds: (order: number) => order < 0 },
] as const;

interface Range<Bound> {
  /** Such as `'1 to 5'`. */
  readonly words: string;
  /** The params of a refusal, which name the first bound that the value breaks. Nothing if it breaks none. */
  readonly breachBy: (value: Bound) => Params | undefined;
}

/** Checks that some value can lie within the bounds, and words them. */
export function rangeOf<Bound>(bounds: OpenBounds<Bound>, order: Order<Bound>): Range<Bound> {
  const { min, max, above, below } = bounds;
  const sides = SIDES.flatMap((side) => {
    const limit = bounds[side.name];
    return limit === undefined ? [] : { ...side, limit, params: { min, max, above, below, bound: side.name } };
  });
  if (sides.length === 0) throw new DtoConfigError('needs min, max or both.');
  const between = (low?: Bound, high?: Bound) => (low === undefined || high === undefined ? -1 : order(low, high));
  if (between(min, max) > 0) throw new DtoConfigError('has a min above its max. Swap them.');
  if (Math.max(between(above, max), between(above, below), between(min, below)) >= 0)
    throw new DtoConfigError('has bounds that no value can meet. The lower one must be less than the upper one.');

  const show = (bound: unknown) => (isDate(bound) ? bound.toISOString() : String(bound));
  let words = sides.map((side) => `${side.words} ${show(side.limit)}`).join(' and ');
  if (sides.map(({ name }) => name).join() === 'min,max')
    words = between(min, max) < 0 ? `${show(min)} to ${show(max)}` : `exactly ${show(min)}`;
  return { words, breachBy: (value) => sides.find(({ holds, limit }) => !holds(order(value, limit)))?.params };
}
