import type { CasterOptions, Literal, Step, StepOptions, Unchanged } from '../src/chain/step.js';
import { isPlainRecord, type Values } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { replacer } from './support/replace.js';

interface Factory {
  <Then extends Literal, IsOutbound extends boolean = false>(
    named: { when: unknown; then: Then } & StepOptions<IsOutbound>,
  ): Step<unknown, Unchanged | Then, IsOutbound>;
  <Then extends Literal, IsOutbound extends boolean = false>(
    when: unknown,
    then: Then,
    options?: CasterOptions<IsOutbound>,
  ): Step<unknown, Unchanged | Then, IsOutbound>;
}

/** Gives `then` for a value, or for any in a list of them, compared with no coercion. It also sees null. */
export const ReplaceIf = /* @__PURE__ */ defineCaster<Factory>('ReplaceIf', (...args) => {
  const [first] = args;
  if ((args as unknown[]).length > 1 || !isNamed(first)) return replacer(...args);
  const { when, then, ...options } = first;
  return replacer(when, then, options);
});

function isNamed(value: unknown): value is Values {
  const names = isPlainRecord(value) ? Object.keys(value).filter((name) => name !== 'outbound') : [];
  return names.sort().join() === 'then,when';
}
