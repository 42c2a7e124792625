import type { StepFacts } from '../../chain/contract.js';
import { hasWaitingStep } from '../../chain/node.js';
import { isDtoClass } from '../declare/declarations.js';
import { planOf } from './plan.js';
import type { Plan } from './types.js';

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
