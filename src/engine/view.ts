import { anyStates } from '../chain/node.js';
import { defineValue, readKey, type Values } from '../chain/values.js';
import { copyNotes } from './bookkeeping.js';
import { isDto } from './declarations.js';
import { fieldNamed, planOfInstance } from './plan.js';
import type { Field, Plan } from './plan-types.js';
import { compute } from './writer.js';

/** What is exported in the place of a view. */
interface Origin {
  readonly plan: Plan;
  readonly dto: Values;
  /** The key and tag that a union adds. */
  readonly tag?: readonly [key: string, tag: string];
}

export const ORIGIN = Symbol.for('castchain.origin');

export interface StandIn extends Values {
  [ORIGIN]?: Origin;
}

/** An instance of exactly the plan's class, with the values that a subclass, record or entity has for its fields. */
export function viewOf(plan: Plan, source: Values, keepsHidden = false): Values {
  const view = new plan.Class();
  const own = isDto(source) ? planOfInstance(source) : undefined;
  for (const field of plan.fields) {
    const { name } = field;
    const theirs = own?.fields.find((candidate) => candidate.name === name);
    if (!keepsHidden && isHiddenBy(theirs, field)) defineValue(view, name, undefined);
    else if (own && theirs?.computed) defineValue(view, name, compute(source, own, theirs));
    else if (!field.computed || readKey(source, name) !== undefined) defineValue(view, name, readKey(source, name));
  }
  copyNotes(source, view);
  return view;
}

function isHiddenBy(theirs: Field | undefined, field: Field): boolean {
  if (!theirs) return false;
  const isForOtherGroups = theirs.groups && !field.groups?.every((name) => theirs.groups?.includes(name));
  return (theirs.mapTo === null && field.mapTo !== null) || isForOtherGroups === true;
}

/** A view for the outbound steps. An instance is then exported itself, so that hooks and getters see all its state. */
export function standInFor(plan: Plan, source: Values, forStorage: boolean, tag?: Origin['tag']): StandIn {
  const view: StandIn = viewOf(plan, source, forStorage);
  view[ORIGIN] =
    source instanceof plan.Class
      ? { plan: narrowed(planOfInstance(source), plan), dto: source, tag }
      : { plan, dto: view, tag };
  return view;
}

const narrowedPlans = new WeakMap<Plan, WeakMap<Plan, Plan>>();

/** The declared class's way out, in which a field that a subclass hides or makes secret stays so. */
function narrowed(own: Plan, declared: Plan): Plan {
  if (own === declared) return own;
  const known = narrowedPlans.get(own) ?? new WeakMap<Plan, Plan>();
  const plan = known.get(declared) ?? {
    ...declared,
    fields: declared.fields.map((field) => stricterOf(field, fieldNamed(own, field.name))),
    writers: {},
    usualWrite: undefined,
  };
  narrowedPlans.set(own, known.set(declared, plan));
  return plan;
}

function stricterOf(declared: Field, own: Field): Field {
  const statesSecret = ({ inbound, outbound }: Field) => anyStates([...inbound, ...outbound], 'secret');
  return {
    ...(statesSecret(own) && !statesSecret(declared) ? own : declared),
    mapTo: own.mapTo === null ? null : declared.mapTo,
    groups: declared.groups?.filter((name) => own.groups?.includes(name) ?? true) ?? own.groups,
  };
}
