import { defineValue, readKey, type Values } from '../../chain/values.js';
import { Secret } from '../../data/secret.js';
import { isDto } from '../declare/declarations.js';
import { valueOf } from '../instance/computed.js';
import { copyNotes } from '../instance/notes.js';
import { fieldNamed, planOfInstance } from '../plan/plan.js';
import type { Field, Plan } from '../plan/types.js';
import { narrowed, secrecyOf } from './narrowed-plan.js';

/** What is exported in the place of a view. */
interface Origin {
  readonly plan: Plan;
  readonly dto: Values;
  /** The key and tag that a union adds. */
  readonly tag?: readonly [key: string, tag: string];
}

const ORIGIN = Symbol.for('castchain.origin');

interface StandIn extends Values {
  [ORIGIN]?: Origin & { readonly shown: Values };
}

/** An instance of exactly the plan's class, with the values that a subclass, record or entity has for its fields. */
export function viewOf(plan: Plan, source: Values, keepsHidden = false): Values {
  const view = new plan.Class();
  const own = isDto(source) ? planOfInstance(source) : undefined;
  for (const field of plan.fields) {
    const { name } = field;
    const theirs = own?.fields.find((candidate) => candidate.name === name);
    if (!keepsHidden && isHiddenBy(theirs, field)) defineValue(view, name, undefined);
    else if (own && theirs?.computed) defineValue(view, name, valueOf(source, own, theirs));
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
export function standInFor(plan: Plan, source: Values, forStorage: boolean | undefined, tag?: Origin['tag']): Values {
  const view: StandIn = viewOf(plan, source, forStorage);
  const isInstance = source instanceof plan.Class;
  const way = isInstance ? narrowed(planOfInstance(source), plan) : plan;
  // The view's own class would show a subclass's secret, to `toString` or `explain`.
  for (const field of way === plan ? [] : way.fields) {
    const isExposed = !field.computed && secrecyOf(field) > 0 && secrecyOf(fieldNamed(plan, field.name)) === 0;
    const value = isExposed ? readKey(view, field.name) : undefined;
    if (typeof value === 'string' || typeof value === 'number') view[field.name] = new Secret(String(value));
  }
  view[ORIGIN] = { plan: way, dto: isInstance ? source : view, tag, shown: { ...view } };
  return view;
}

/** Nothing for an ordinary instance. A view that a step has changed leaves itself. */
export function originOf(dto: StandIn): Origin | undefined {
  const origin = dto[ORIGIN];
  const isChanged =
    origin && Object.entries(origin.shown).some(([name, value]) => !Object.is(readKey(dto, name), value));
  return origin && isChanged ? { ...origin, dto } : origin;
}
