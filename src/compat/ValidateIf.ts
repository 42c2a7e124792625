import { buildCasterChain } from '../chain/build.js';
import type { Message } from '../chain/issue.js';
import { aFunction, expectArgument } from '../chain/options.js';
import { pipe } from '../chain/pipe.js';
import { refusePromise } from '../chain/protect.js';
import type { AnyStep, Step } from '../chain/step.js';
import { Chain } from '../dto/Chain.js';
import { Required } from '../dto/Required.js';
import { defineModifier } from '../engine/declare/define.js';

import { objectSoFar } from './object-so-far.js';

type Condition = (object: unknown, value: unknown) => unknown;

interface ValidateIfOptions {
  /** With `false`, an absent field is no issue even where the condition holds. */
  required?: boolean;
  /** The message for a field that is required and absent. */
  message?: Message;
}

const checkedIf = /* @__PURE__ */ defineModifier('ValidateIf', (condition: Condition, steps: readonly AnyStep[]) => {
  expectArgument('its condition', condition, aFunction);
  return {
    conditional: true,
    givesNull: true,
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

/**
 * Requires a field and runs `steps` on it only where `condition(object, value)` holds, as class-validator's
 * `ValidateIf` does. Elsewhere any value passes unchecked, so prefer `Required({ when })` in new code.
 */
export function ValidateIf<Dto = object, Value = unknown>(
  condition: (object: Dto, value: Value) => unknown,
  steps: readonly AnyStep[],
  { required = true, message }: ValidateIfOptions = {},
): Step<unknown> {
  const holds = condition as Condition;
  const checked = checkedIf(holds, steps);
  if (!required) return checked;
  return Chain(
    Required({ when: (dto) => Boolean(holds(dto, undefined)), message }),
    checked,
  ) as unknown as Step<unknown>;
}
