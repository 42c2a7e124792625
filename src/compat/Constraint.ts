import { Async } from '../../casters/assert/Async.js';
import type { FieldPlace } from '../chain/contract.js';
import { fail, type Failure } from '../chain/failure.js';
import { aBoolean, aFunction, expectArgument, checkOptions } from '../chain/options.js';
import { refusePromise } from '../chain/protect.js';
import type { Step, Unchanged } from '../chain/step.js';
import { isList, isMap } from '../chain/values.js';
import { defineCaster, stepFrom } from '../engine/declare/define.js';

import { messageOf, rulesOf, type ConstraintRule, type Decorator } from './constraint-rules.js';
import { objectSoFar } from './object-so-far.js';

type Factory = (decorator: Decorator, options?: { async?: boolean }) => Step<unknown, Unchanged, false>;

/**
 * Runs a check that was written for class-validator, with its options and its message. With `async`, it is a step
 * that waits.
 *
 * @example
 * \@Constraint(Validate(IsAfter1970)) date!: string;
 */
export const Constraint = /* @__PURE__ */ defineCaster<Factory>('Constraint', (decorator, options = {}) => {
  expectArgument('its argument', decorator, aFunction);
  checkOptions(options, { async: aBoolean });
  return { resolve: (place) => (options.async ? waitingCheck : check)(rulesOf(decorator, place), place) };
});

function check(rules: readonly ConstraintRule[], place: FieldPlace) {
  return stepFrom({
    keepsType: true,
    givesNull: true,
    schema: {},
    cast(value, context) {
      const object = objectSoFar(context, place.field, value);
      for (const rule of rules) {
        const { verdicts, failure } = run(rule, value, object, place);
        for (const verdict of verdicts) refusePromise(verdict, 'Constraint, without { async: true },', place);
        if (!verdicts.every(Boolean)) return failure();
      }
      return value;
    },
  });
}

function waitingCheck(rules: readonly ConstraintRule[], place: FieldPlace) {
  return Async(async (value, { dto }) => {
    for (const rule of rules) {
      const { verdicts, failure } = run(rule, value, dto, place);
      if (!(await Promise.all(verdicts)).every(Boolean)) return failure();
    }
    return true;
  });
}

function run(rule: ConstraintRule, value: unknown, object: object, place: FieldPlace) {
  const { metadata, constraint } = rule;
  const args = { targetName: place.className, property: place.field, object, value, constraints: metadata.constraints };
  const hasItems = metadata.each && (isList(value) || value instanceof Set || isMap(value));
  const values =
    metadata.validateIf && !metadata.validateIf(object, value) ? [] : hasItems ? [...value.values()] : [value];
  return {
    verdicts: values.map((one) => constraint.instance.validate(one, args)),
    failure: (): Failure => fail(messageOf(rule, args), { code: constraint.name || 'check_failed', value }),
  };
}
