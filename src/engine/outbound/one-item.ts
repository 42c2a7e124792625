import type { CastContext } from '../../chain/contract.js';
import { descend, keepsType } from '../../chain/node.js';
import { classOf, isList, isObject, isPlainRecord, readKey, type Values } from '../../chain/values.js';
import { plansHeldBy } from '../plan/nesting.js';
import type { Field, Plan } from '../plan/types.js';
import { mayHaveFields } from './withhold.js';

// One record may be assigned where a list or dictionary of DTOs belongs. It must be cut down like an item, while an
// object that holds the items, or that a step gave on purpose, must keep its keys.

/** What is known about the items of a field. */
export interface Items {
  readonly plans: readonly Plan[];
  /** The classes that its `Collection` steps give. */
  readonly collections: readonly unknown[];
  /** Every item that its steps give is an instance. */
  readonly areCertain: boolean;
}

export function itemsIn(field: Field, context: CastContext): Items {
  const steps = descend(field.inbound);
  const last = steps.findLast((node) => !node.takes && !keepsType(node));
  const areReplaced =
    !last?.definition.holds || steps.some(({ definition }) => 'modify' in definition && definition.conditional);
  const collections = field.holds.flatMap(({ type, rebuild }) => {
    try {
      return type || !rebuild ? [] : [classOf(rebuild([], context) as object) ?? Object];
    } catch {
      return [Object];
    }
  });
  const areCertain = !areReplaced && !steps.some(({ definition }) => definition.catchesRefusals);
  return { plans: plansHeldBy(field), collections, areCertain };
}

/** An instance of one of the classes, or a list that starts with one. */
export function isItem(value: unknown, { plans }: Items): boolean {
  return plans.some(({ Class }) => (isList(value) ? value[0] : value) instanceof Class);
}

/** The same, or an object that could stand for one. */
export function mayBeItem(value: unknown, items: Items): boolean {
  return isItem(value, items) || (mayHaveFields(value) && items.plans.some((plan) => fits(value, plan)));
}

/** `isDictionary` says that the field keeps its items by key in an object of this kind. */
export function isOneItem(object: Values, items: Items, isDictionary: boolean): boolean {
  const { plans, collections, areCertain } = items;
  if (plans.length === 0 || !mayHaveFields(object) || collections.includes(classOf(object) ?? Object)) return false;
  const fields = plans.flatMap((plan) => plan.fields);
  if (!areCertain) {
    const isNestedField = (key: string) => fields.some(({ name, holds }) => name === key && holds.length > 0);
    const holdsItems = Object.entries(object).some(([key, value]) => isItem(value, items) && !isNestedField(key));
    return !holdsItems && plans.some((plan) => fits(object, plan));
  }
  if (!isPlainRecord(object)) return true;
  const values = isDictionary ? fields.map(({ name }) => readKey(object, name)) : Object.values(object);
  return values.some((value) => value !== null && value !== undefined && !isObject(value));
}

/** It has a field of the class, and every required one that the class would show. */
function fits(object: Values, { fields }: Plan): boolean {
  const has = ({ name }: Field) => readKey(object, name) !== undefined;
  return (
    fields.some(has) && fields.every((field) => has(field) || !field.required || field.mapTo === null || field.groups)
  );
}
