import { defineValue, isList, readKey, type Values } from '../../chain/values.js';
import { Secret } from '../../data/secret.js';
import { isDto } from '../declare/declarations.js';
import { valueOf } from '../instance/computed.js';
import { copyNotes } from '../instance/notes.js';
import { planOfInstance } from '../plan/plan.js';
import type { Plan } from '../plan/types.js';
import { namesakeOf, narrowed, secrecyOf, showsMore } from './narrowed-plan.js';

/** What is exported in the place of a view. */
interface Origin {
  readonly plan: Plan;
  readonly dto: Values;
}

const ORIGIN = Symbol.for('castchain.origin');

interface StandIn extends Values {
  [ORIGIN]?: () => Origin;
}

/** An instance of exactly the plan's class, with the values that a subclass, record or entity has for its fields. */
export function viewOf(plan: Plan, source: Values, keepsHidden = false): Values {
  const view = new plan.Class();
  const own = isDto(source) ? planOfInstance(source) : undefined;
  for (const field of plan.fields) {
    const { name } = field;
    const theirs = own && namesakeOf(field, own);
    const read = () => (own && theirs ? valueOf(source, own, theirs) : readKey(source, name));
    if (!keepsHidden && theirs && showsMore(field, theirs)) defineValue(view, name, undefined);
    else if (field.computed && theirs?.computed) defineGetter(view, name, read);
    else {
      const value = read();
      if (!field.computed || value !== undefined) defineValue(view, name, value);
    }
  }
  copyNotes(source, view);
  return view;
}

function defineGetter(view: Values, name: string, get: () => unknown): void {
  const set = (value: unknown) => defineValue(view, name, value);
  Object.defineProperty(view, name, { get, set, enumerable: true, configurable: true });
}

/** A view for the outbound steps. An instance is then exported itself, so that hooks and getters see all its state. */
export function standInFor(plan: Plan, source: Values, forStorage: boolean | undefined): Values {
  const view: StandIn = viewOf(plan, source, forStorage);
  const way = isDto(source) ? narrowed(planOfInstance(source), plan) : plan;
  const filled = way.fields.filter(({ computed }) => !computed);
  // The view's own class would show a subclass's secret, to `toString` or `explain`.
  for (const field of way === plan ? [] : filled) {
    const isExposed = secrecyOf(field) > 0 && secrecyOf(namesakeOf(field, plan) ?? field) === 0;
    if (isExposed) view[field.name] = masked(readKey(view, field.name));
  }
  const shown = source instanceof plan.Class ? filled.map(({ name }) => readKey(view, name)) : undefined;
  view[ORIGIN] = function (this: Values) {
    // A view that a step has changed leaves itself.
    const isSame = shown && filled.every(({ name }, index) => Object.is(readKey(this, name), shown[index]));
    return { plan: way, dto: isSame ? source : this };
  };
  return view;
}

function masked(value: unknown): unknown {
  if (isList(value)) return value.map(masked);
  return typeof value === 'string' || typeof value === 'number' ? new Secret(String(value)) : value;
}

/** Nothing for an ordinary instance. */
export const originOf = (dto: StandIn): Origin | undefined => dto[ORIGIN]?.();
