import type { Rule } from '../../src/chain/options.js';
import type { Applies, Next, Step, CasterOptions, Use } from '../../src/chain/step.js';

/** The options of a modifier that takes steps. */
export interface NextOptions<
  Taken extends Next = Next,
  IsOutbound extends boolean = boolean,
> extends CasterOptions<IsOutbound> {
  /** A count of the following steps, or an inline list. Default: 1. */
  next?: Taken;
}

export const aNext: Rule = [
  'a count, or a list of steps in [ ]',
  (value) => typeof value === 'number' || Array.isArray(value),
];

export type NextFactory<How extends Use> = <const Taken extends Next = Next, IsOutbound extends boolean = false>(
  next: Taken | NextOptions<Taken, IsOutbound>,
  options?: NextOptions<Taken, IsOutbound>,
) => Step<unknown, Applies<How, Taken>, IsOutbound>;
