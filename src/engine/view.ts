import { defineValue, readKey, type Values } from '../chain/values.js';
import { copyNotes } from './bookkeeping.js';
import { isDto } from './declarations.js';
import { planOfInstance } from './plan.js';
import type { Field, Plan } from './plan-types.js';
import { compute } from './writer.js';

/** Holds the key and tag that a union adds to the output of a view. */
export const UNION_TAG = Symbol.for('castchain.tag');

export interface Tagged {
  [UNION_TAG]?: readonly [key: string, tag: string];
}

/** An instance of exactly the plan's class, with the values that a subclass, record or entity has for its fields. */
export function viewOf(plan: Plan, source: Values): Values & Tagged {
  const view = new plan.Class();
  const own = isDto(source) ? planOfInstance(source) : undefined;
  for (const field of plan.fields) {
    const { name } = field;
    const theirs = own?.fields.find((candidate) => candidate.name === name);
    if (isHiddenBy(theirs, field)) defineValue(view, name, undefined);
    else if (own && theirs?.computed) defineValue(view, name, compute(source, own, theirs));
    else if (!field.computed || readKey(source, name) !== undefined) defineValue(view, name, readKey(source, name));
  }
  copyNotes(source, view);
  return view;
}

/** A subclass that hides a field keeps it hidden, though its parent would export it. */
function isHiddenBy(theirs: Field | undefined, field: Field): boolean {
  if (!theirs) return false;
  return (theirs.mapTo === null && field.mapTo !== null) || (theirs.groups !== undefined && field.groups === undefined);
}
