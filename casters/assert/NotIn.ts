import { refuse } from '../../src/chain/failure.js';
import { aList, expectArgument, readOptions } from '../../src/chain/options.js';
import { isJsonScalar } from '../../src/chain/params.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { anyValueCheck } from '../support/checks/check.js';
import { memberTest } from '../support/checks/choices.js';

/** Checks that a value equals none in a list, with no coercion. Its issue never shows the list. */
export const NotIn = /* @__PURE__ */ defineCaster(
  'Assert.NotIn',
  (forbidden: readonly unknown[], options?: CasterOptions) => {
    expectArgument('its argument', forbidden, aList);
    readOptions(options, {});
    const isForbidden = memberTest(forbidden);
    const scalars = [...new Set(forbidden.filter(isJsonScalar))];
    return anyValueCheck(
      scalars.length > 0 ? { not: { enum: scalars } } : {},
      (value) => !isForbidden(value),
      (value) => refuse('expected another value, as this one is not allowed', { code: 'forbidden_value', value }),
    );
  },
);
