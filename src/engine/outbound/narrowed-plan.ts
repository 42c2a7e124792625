import { fieldStates } from '../plan/field.js';
import { plansHeldBy } from '../plan/nesting.js';
import type { Field, Plan } from '../plan/types.js';

const narrowedPlans = /* @__PURE__ */ new WeakMap<Plan, WeakMap<Plan, Plan>>();

/** The declared class's way out, in which a field that the instance's own class hides or makes secret stays so. */
export function narrowed(own: Plan, declared: Plan): Plan {
  if (own === declared) return own;
  const known = narrowedPlans.get(own) ?? new WeakMap<Plan, Plan>();
  const plan = known.get(declared) ?? {
    ...declared,
    fields: declared.fields.map((field) => stricterOf(field, namesakeOf(field, own) ?? field)),
    built: undefined,
  };
  narrowedPlans.set(own, known.set(declared, plan));
  return plan;
}

export const namesakeOf = ({ name }: Field, plan: Plan): Field | undefined =>
  plan.fields.find((candidate) => candidate.name === name);

function stricterOf(declared: Field, own: Field): Field {
  const lead = secrecyOf(own) - secrecyOf(declared) || Number(cutsDown(own)) - Number(cutsDown(declared));
  return {
    ...(lead > 0 ? own : declared),
    computed: declared.computed,
    runGetter: declared.runGetter,
    mapTo: own.mapTo === null ? null : declared.mapTo,
    groups: declared.groups?.filter((name) => own.groups?.includes(name) ?? true) ?? own.groups,
  };
}

const cutsDown = (field: Field) => plansHeldBy(field).length > 0;

/** An encrypted field is stricter than a masked one, which storage reveals. */
export function secrecyOf(field: Field): number {
  return fieldStates(field, 'secret') ? 1 + Number(fieldStates(field, 'outermost')) : 0;
}

/** Whether some call would output `field`, and not `other`. */
export function showsMore(field: Field, other: Field): boolean {
  const isForOtherGroups = other.groups && !field.groups?.every((name) => other.groups?.includes(name));
  return (other.mapTo === null && field.mapTo !== null) || isForOtherGroups === true;
}
