import type { StepFacts } from '../../chain/contract.js';
import { descend, hasWaitingStep } from '../../chain/node.js';
import { isDtoClass } from '../declare/declarations.js';
import { planOf } from './plan.js';
import type { Field, Plan } from './types.js';

/** The DTO classes that a field or a step declares. */
export function plansHeldBy({ holds = [] }: Pick<StepFacts, 'holds'>): Plan[] {
  return holds.flatMap(({ type }) => (isDtoClass(type) ? planOf(type) : []));
}

/** A class, and every class inside it at any depth. */
export function plansWithin(plan: Plan): Plan[] {
  const found = new Set([plan]);
  for (const { fields } of found) for (const held of fields.flatMap(plansHeldBy)) found.add(held);
  return [...found];
}

/** Where a class, or one inside it, has a step or a `postLoad` that waits. Nothing if it has none. */
export function waitingPlaceIn(plan: Plan): string | undefined {
  for (const { className, fields, hasAsyncPostLoad } of plansWithin(plan)) {
    const field = fields.find((one) => hasWaitingStep(one.inbound));
    if (field ?? hasAsyncPostLoad) return `${className}.${field?.name ?? 'postLoad'}`;
  }
  return undefined;
}

export const classWaits = (plan: Plan): boolean => waitingPlaceIn(plan) !== undefined;

/** Whether a step of the field's own replaces its value in the second pass. */
export const isAwaited = ({ inbound }: Field): boolean =>
  descend(inbound).some(({ definition }) => definition.wait && !definition.keepsType);

/** Whether the second pass may change its value, or one inside it. */
export const changesByWaiting = (field: Field): boolean => isAwaited(field) || plansHeldBy(field).some(classWaits);
