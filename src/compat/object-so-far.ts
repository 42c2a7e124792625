import type { CastContext } from '../chain/contract.js';
import { readKey, type Values } from '../chain/values.js';
import { planOfInstance } from '../engine/plan/plan.js';

/** The whole object, as class-validator's callbacks expect it. Fields that are not cast yet are there as they were sent. */
export function objectSoFar({ dto, input = {} }: CastContext, field: string, value: unknown): object {
  const names = planOfInstance(dto).fields.flatMap(({ name, computed }) => (computed ? [] : [name]));
  const sent = names.slice(names.indexOf(field) + 1).map((name) => [name, readKey(input, name)] as const);
  const object = Object.create(Object.getPrototypeOf(dto) as object) as Values;
  return Object.assign(object, dto, Object.fromEntries(sent.filter(([, one]) => one !== undefined)), {
    [field]: value,
  });
}
