import { DtoConfigError } from '../../chain/errors.js';
import { readKey, type Values } from '../../chain/values.js';
import { findMember } from '../plan/field.js';
import { capitalize, spell } from '../plan/keys.js';
import type { Field, Plan } from '../plan/types.js';

/** A field, and the names that an entity's setter for it may have. */
interface Inlet {
  readonly field: Field;
  readonly setters: readonly string[];
}

const inletsByPlan = /* @__PURE__ */ new WeakMap<Plan, Inlet[]>();

function inletsOf(plan: Plan): Inlet[] {
  let inlets = inletsByPlan.get(plan);
  if (!inlets) {
    const settersOf = (name: string) =>
      [...new Set([name, spell(name, 'camel')])].map((noun) => `set${capitalize(noun)}`);
    // Reading a name back from an object gives the engine's one copy of that text, by which properties are found fastest.
    const interned = (names: string[]) => Object.keys(Object.fromEntries(names.map((name) => [name, 0])));
    inlets = plan.fields.map((field) => ({ field, setters: interned(settersOf(field.name)) }));
    inletsByPlan.set(plan, inlets);
  }
  return inlets;
}

/** Writes values that are keyed by field name. Every write is checked first, so that a mistake changes nothing. */
export function writeToEntity(plan: Plan, values: Values, entity: Values, usesSetters: boolean): void {
  const inlets = inletsOf(plan);
  const ways = inlets.map(
    (inlet) => readKey(values, inlet.field.name) !== undefined && wayInto(entity, inlet, usesSetters),
  );
  inlets.forEach(({ field: { name } }, index) => {
    const way = ways[index];
    if (way === true) entity[name] = values[name];
    else if (way) (entity[way] as (value: unknown) => unknown)(values[name]);
  });
}

/** The name of a setter, else whether to assign the property. */
function wayInto(entity: Values, { field, setters }: Inlet, usesSetters: boolean): string | boolean {
  if (usesSetters) for (const setter of setters) if (typeof entity[setter] === 'function') return setter;
  const member = field.name in entity ? findMember(entity, field.name) : undefined;
  if (member ? member.set !== undefined || member.writable : Object.isExtensible(entity)) return true;
  // The entity computes it too.
  if (field.computed) return false;
  const problem = usesSetters
    ? 'has no setter for it and cannot be assigned. Add one'
    : 'cannot be assigned it. Allow setters';
  throw new DtoConfigError(`the entity ${problem}, or pass the fields option.`, field.place);
}
