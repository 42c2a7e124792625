import type { CastContext } from '../../src/chain/contract.js';
import { isFailure, refuse } from '../../src/chain/failure.js';
import type { Message } from '../../src/chain/issue.js';
import { aFunction, aString, expectArgument, readArguments } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import type { CasterOptions, Step, Unchanged } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';

interface ThatOptions<IsOutbound extends boolean = boolean> extends CasterOptions<IsOutbound> {
  /** Default: `'check_failed'`. */
  code?: string;
}

type Factory = <In = unknown, IsOutbound extends boolean = false>(
  test: (value: In, context: CastContext) => unknown,
  message?: Message | ThatOptions<IsOutbound>,
  options?: ThatOptions<IsOutbound>,
) => Step<In, Unchanged<In>, IsOutbound>;

/** Checks a value with your own test. `context.dto` has the fields that were declared before this one. */
export const That = /* @__PURE__ */ defineCaster<Factory>('Assert.That', (test, first, options) => {
  expectArgument('its test', test, aFunction);
  const { message, code = 'check_failed' } = readArguments('message', first, options, {
    code: aString,
  });
  return {
    keepsType: true,
    schema: {},
    cast(value, context) {
      if (value === null) return wrongType('a value', value);
      const verdict = test(value, context);
      // Both are truthy. Passed on, a Promise is reported as the mistake that it is.
      if (isFailure(verdict) || verdict instanceof Promise) return verdict;
      return verdict ? value : refuse('failed its check', { code, value, own: message });
    },
  };
});
