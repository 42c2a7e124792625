import { defineModifier } from '../src/engine/declare/define.js';
import { conditionModifier, type ConditionFactory } from './support/condition.js';

/** Runs the next steps only when `test(value, context)` holds. */
export const ApplyNextIf = /* @__PURE__ */ defineModifier<ConditionFactory>('ApplyNextIf', (...args) =>
  conditionModifier(true, ...args),
);
