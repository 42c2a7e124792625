import type { Step, Unchanged } from 'castchain';
import { Async } from '../../casters/assert/Async.js';
import type { FieldPlace } from '../chain/contract.js';
import { DtoConfigError } from '../chain/errors.js';
import { fail, type Failure } from '../chain/failure.js';
import { aBoolean, aFunction, expectArgument, checkOptions, oneOf } from '../chain/options.js';
import { refusePromise } from '../chain/protect.js';
import { isList, isMap } from '../chain/values.js';
import { defineCaster, stepFrom } from '../engine/declare/define.js';

import { messageOf, rulesOf, type ConstraintRule, type Decorator } from './constraint-rules.js';
import { objectSoFar, requiredWhen } from './other-fields.js';

interface ConstraintOptions {
  /** Makes it a step that waits. */
  async?: boolean;
  /** With `'ask'` the check decides whether the field may be absent. With `'refuse'` it only words that issue. */
  ifAbsent?: 'ask' | 'refuse';
}

type Factory = (decorator: Decorator, options?: ConstraintOptions) => Step<unknown, Unchanged, false>;

/**
 * Runs a check that was written for class-validator, with its options and its message.
 *
 * @example
 * \@Constraint(Validate(IsAfter1970)) date!: string;
 */
export const Constraint = /* @__PURE__ */ defineCaster<Factory>('Constraint', (decorator, options = {}) => {
  expectArgument('its argument', decorator, aFunction);
  checkOptions(options, { async: aBoolean, ifAbsent: oneOf('ask', 'refuse') });
  if (options.async && options.ifAbsent) throw new DtoConfigError('cannot wait for a field that is absent.');
  return { resolve: (place) => (options.async ? waitingCheck : check)(rulesOf(decorator, place), place, options) };
});

function check(rules: readonly ConstraintRule[], place: FieldPlace, { ifAbsent }: ConstraintOptions) {
  const failureOf = (value: unknown, object: object) => {
    for (const rule of rules) {
      const { verdicts, failure } = run(rule, value, object, place);
      for (const verdict of verdicts) refusePromise(verdict, 'Constraint, without { async: true },', place);
      if (!verdicts.every(Boolean)) return failure();
    }
    return undefined;
  };
  const marks = {
    ask: requiredWhen((dto) => failureOf(dto[place.field], dto)),
    refuse: { requiredMessage: () => failureOf(undefined, {})?.refusal?.message ?? 'is required' },
  };
  return stepFrom({
    keepsType: true,
    givesNull: true,
    schema: {},
    marks: ifAbsent && marks[ifAbsent],
    cast: (value, context) => failureOf(value, objectSoFar(context, place.field, value)) ?? value,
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
