import { ApplyNextIf } from '../../modifiers/ApplyNextIf.js';
import { PerItem } from '../../modifiers/PerItem.js';
import { SkipNextIf } from '../../modifiers/SkipNextIf.js';
import { Wrap } from '../../modifiers/Wrap.js';
import type { AnyStep, Step } from '../chain/step.js';
import { isList } from '../chain/values.js';

/**
 * Applies steps to each item of an array, and to any other value itself, as class-validator does with `each` and
 * `ValidateNested`. `nullable` allows null items.
 */
export function OneOrMany(steps: readonly AnyStep[], options?: { nullable?: boolean }): Step<unknown> {
  return Wrap([ApplyNextIf(isList, [PerItem(steps, options)]), SkipNextIf(isList, steps)]);
}
