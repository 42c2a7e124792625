import type { AnyStep, Step } from 'castchain';
import { buildCasterChain } from '../chain/build.js';
import type { Message } from '../chain/issue.js';
import { aBoolean, aFunction, aMessage, checkOptions, expectArgument } from '../chain/options.js';
import { pipe } from '../chain/pipe.js';
import { refusePromise } from '../chain/protect.js';
import { defineModifier } from '../engine/declare/define.js';

import { objectSoFar, requiredWhen } from './other-fields.js';

type Condition<Dto = object, Value = unknown> = (object: Dto, value: Value) => unknown;

interface ValidateIfOptions {
  /** With `false`, an absent field is no issue even where the condition holds. */
  required?: boolean;
  /** The message for a field that is required and absent. */
  requiredMessage?: Message;
}

type Factory = <Dto = object, Value = unknown>(
  condition: Condition<Dto, Value>,
  steps: readonly AnyStep[],
  options?: ValidateIfOptions,
) => Step<unknown>;

/**
 * Requires a field and runs `steps` on it only where `condition(object, value)` holds, as class-validator's
 * `ValidateIf` does. Elsewhere any value passes unchecked, so prefer `Required({ when })` in new code.
 */
export const ValidateIf = /* @__PURE__ */ defineModifier<Factory>('ValidateIf', (given, steps, options = {}) => {
  expectArgument('its condition', given, aFunction);
  checkOptions(options, { required: aBoolean, requiredMessage: aMessage });
  const condition = given as Condition;
  const { required = true, requiredMessage } = options;
  return {
    conditional: true,
    givesNull: true,
    handsOn: 'value',
    marks: required ? { ...requiredWhen((dto) => condition(dto, undefined)), requiredMessage } : {},
    modify(queue, chain, site) {
      const check = buildCasterChain(queue.take(steps), site, { whole: true });
      return pipe(chain, (value, context) => {
        const holds = condition(objectSoFar(context, site.field, value), value);
        refusePromise(holds, 'the condition', site);
        return holds ? check(value, context) : value;
      });
    },
    schema: {},
  };
});
