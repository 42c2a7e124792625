import { defineModifier } from '../src/engine/declare/define.js';
import { conditionModifier, type ConditionFactory } from './support/condition.js';

/** Passes the next steps by when `test(value, context)` holds. */
export const SkipNextIf = /* @__PURE__ */ defineModifier<ConditionFactory>('SkipNextIf', (...args) =>
  conditionModifier(false, ...args),
);
