import { refuse } from '../../src/chain/failure.js';
import { expectArgument, readOptions, type Rule } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { isList, isObject } from '../../src/chain/values.js';
import { isEqual } from '../../src/data/equality.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { check } from '../support/checks/check.js';
import { listChoices } from '../support/checks/choices.js';

const aList: Rule = ['a list of one or more values', (value) => isList(value) && value.length > 0];
const isJsonScalar = (value: unknown) =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** Checks that a value equals one in a list, with no coercion. */
export const In = /* @__PURE__ */ defineCaster('Assert.In', (allowed: readonly unknown[], options?: CasterOptions) => {
  expectArgument('its argument', allowed, aList);
  readOptions(options, {});
  const known = new Set(allowed);
  const message = `expected one of ${listChoices(allowed)}`;
  return check<unknown>(allowed.every(isJsonScalar) ? { enum: [...known] } : {}, (value) => {
    const isAllowed = known.has(value) || (isObject(value) && allowed.some((one) => isEqual(one, value)));
    return isAllowed ? undefined : refuse(message, { code: 'not_allowed', value });
  });
});
