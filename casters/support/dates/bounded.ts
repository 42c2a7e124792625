import type { CastContext } from '../../../src/chain/contract.js';
import { refuse, type Failure } from '../../../src/chain/failure.js';
import { rangeOf, type Bounds } from '../checks/bounds.js';

export type TextCaster = (value: unknown, context: CastContext) => string | Failure;

export interface TextBounds {
  readonly includes: (text: string) => boolean;
  /** Refuses what the caster gives outside the bounds. */
  readonly around: (cast: TextCaster) => TextCaster;
}

/** Holds days, or times of day, to `min` and `max`. As they are held, the order of the text is the order in time. */
export function textBounds(expected: 'date' | 'time', bounds: Bounds<string>): TextBounds {
  const { min, max } = bounds;
  const range =
    (min ?? max) === undefined ? undefined : rangeOf(bounds, (one, other) => Number(one > other) - Number(one < other));
  const oneSide = max === undefined ? `no earlier than ${min}` : `no later than ${max}`;
  const words = `a ${expected} ${min === undefined || max === undefined ? oneSide : `from ${min} to ${max}`}`;
  return {
    includes: (text) => (min === undefined || text >= min) && (max === undefined || text <= max),
    around(cast) {
      if (!range) return cast;
      return (value, context) => {
        const text = cast(value, context);
        const breach = typeof text === 'string' && range.breachBy(text);
        return breach
          ? refuse(`expected ${words}`, { code: 'out_of_range', params: { ...breach, expected }, value })
          : text;
      };
    },
  };
}
