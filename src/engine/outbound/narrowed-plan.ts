import { fieldStates } from '../plan/field.js';
import { fieldNamed } from '../plan/plan.js';
import type { Field, Plan } from '../plan/types.js';

const narrowedPlans = new WeakMap<Plan, WeakMap<Plan, Plan>>();

/** The declared class's way out, in which a field that a subclass hides or makes secret stays so. */
export function narrowed(own: Plan, declared: Plan): Plan {
  if (own === declared) return own;
  const known = narrowedPlans.get(own) ?? new WeakMap<Plan, Plan>();
  const plan = known.get(declared) ?? {
    ...declared,
    fields: declared.fields.map((field) => stricterOf(field, fieldNamed(own, field.name))),
    built: undefined,
  };
  narrowedPlans.set(own, known.set(declared, plan));
  return plan;
}

function stricterOf(declared: Field, own: Field): Field {
  return {
    ...(secrecyOf(own) > secrecyOf(declared) ? own : declared),
    mapTo: own.mapTo === null ? null : declared.mapTo,
    groups: declared.groups?.filter((name) => own.groups?.includes(name) ?? true) ?? own.groups,
  };
}

/** An encrypted field is stricter than a masked one, which storage reveals. */
export function secrecyOf(field: Field): number {
  return fieldStates(field, 'secret') ? 1 + Number(fieldStates(field, 'outermost')) : 0;
}
