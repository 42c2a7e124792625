import { refuse } from '../../src/chain/failure.js';
import { expectArgument, readOptions, type Rule } from '../../src/chain/options.js';
import { isJsonScalar } from '../../src/chain/params.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { isDate, isList, isObject } from '../../src/chain/values.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { anyValueCheck } from '../support/checks/check.js';
import { listChoices, memberTest } from '../support/checks/choices.js';

const aList: Rule = ['a list of one or more values', (value) => isList(value) && value.length > 0];

/** Checks that a value equals one in a list, with no coercion. */
export const In = /* @__PURE__ */ defineCaster('Assert.In', (allowed: readonly unknown[], options?: CasterOptions) => {
  expectArgument('its argument', allowed, aList);
  readOptions(options, {});
  const message = `expected one of ${listChoices(allowed)}`;
  // Params reach the sender, and an object in the list may hold far more than they should see.
  const params = allowed.some((one) => isObject(one) && !isDate(one)) ? undefined : { allowed };
  const checks = allowed.every(isJsonScalar) ? { enum: [...new Set(allowed)] } : {};
  return anyValueCheck(checks, memberTest(allowed), (value) => refuse(message, { code: 'not_allowed', params, value }));
});
