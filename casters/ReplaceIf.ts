import type { Literal, Step, CasterOptions, Unchanged } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { replacer } from './support/replace.js';

type Factory = <Then extends Literal, IsOutbound extends boolean = false>(
  when: unknown,
  then: Then,
  options?: CasterOptions<IsOutbound>,
) => Step<unknown, Unchanged | Then, IsOutbound>;

/** Gives `then` for a value, or for any in a list of them, compared with no coercion. It also sees null. */
export const ReplaceIf = /* @__PURE__ */ defineCaster<Factory>('ReplaceIf', replacer);
