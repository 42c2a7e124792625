import type { Step, CasterOptions, Unchanged } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { replacer } from './support/replace.js';

type Factory = <IsOutbound extends boolean = false>(
  when: unknown,
  options?: CasterOptions<IsOutbound>,
) => Step<unknown, Unchanged | null, IsOutbound>;

/** Gives null for a value, or for any in a list of them, compared with no coercion. */
export const NullIf = /* @__PURE__ */ defineCaster<Factory>('NullIf', (when, options) => replacer(when, null, options));
