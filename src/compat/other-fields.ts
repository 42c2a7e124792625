import type { CastContext } from '../chain/contract.js';
import { readKey, type Values } from '../chain/values.js';
import type { FieldMarks } from '../engine/declare/declarations.js';
import { CROSS_FIELD } from '../engine/inbound/cross-field.js';
import { fieldNamed, planOfInstance } from '../engine/plan/plan.js';

/** The whole object, as class-validator's callbacks expect it. Fields that may not be cast yet are as they were sent. */
export function objectSoFar({ dto, input = {} }: CastContext, name: string, value: unknown): object {
  const plan = planOfInstance(dto);
  const own = fieldNamed(plan, name);
  const place = plan.fields.indexOf(own);
  const object = Object.assign(Object.create(Object.getPrototypeOf(dto) as object) as Values, dto);
  plan.fields.forEach((other, index) => {
    const isCast = own.dependsOn?.includes(other.name) || (index < place && !other.dependsOn);
    const sent = isCast || other.computed ? undefined : readKey(input, other.name);
    if (sent !== undefined) object[other.name] = sent;
  });
  object[name] = value;
  return object;
}

/** The marks of `Required({ when })`, for a step that decides by itself whether its field may be absent. */
export const requiredWhen = (when: (dto: Values) => unknown): FieldMarks => ({
  ...CROSS_FIELD,
  optional: true,
  requiredWhen: when,
});
