import type { ReverseSite } from '../../chain/contract.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { tooDeep } from '../../chain/refusals.js';
import {
  hasMethod,
  isBinary,
  isDate,
  isIterable,
  isObject,
  isPlainRecord,
  isRecord,
  readKey,
  writeKey,
  type Values,
} from '../../chain/values.js';
import { Secret } from '../../data/secret.js';
import { isDto } from '../declare/declarations.js';
import { contextOf, contextOfField, nestedCall } from '../plan/context.js';
import { plansHeldBy, plansWithin } from '../plan/nesting.js';
import { fieldNamed, planOf } from '../plan/plan.js';
import { report } from '../plan/report.js';
import { isInGroups } from '../plan/scope.js';
import type { Context, Field, Plan } from '../plan/types.js';

/** The field that a step stands on. It exists only once the whole chain is compiled. */
export const fieldAt = (site: ReverseSite): Field => fieldNamed(planOf(site.dtoClass), site.field);

/** Whether fields could be read from a value. Unlike on input, an entity with a tag of its own counts. */
export function mayHaveFields(value: unknown): value is Values {
  if (!isObject(value) || value instanceof Secret) return false;
  return isRecord(value) || !(isIterable(value) || isDate(value) || isBinary(value));
}

export const isHidden = (field: Field, { scope }: Context): boolean =>
  !scope.options.forStorage && (field.mapTo === null || !isInGroups(field, scope));

const mayHide = ({ mapTo, groups }: Field) => mapTo === null || groups !== undefined;

/** Whether a value of the field may be secret, or have a hidden or secret one inside. */
function guardsValue(field: Field): boolean {
  const inside = plansHeldBy(field).flatMap(plansWithin);
  return field.isSecret() || inside.some(({ fields }) => fields.some(mayHide));
}

/** What has been through already. Each alternative of a field asks, and a value must be encrypted only once. */
const finished = /* @__PURE__ */ new WeakSet<object>();

/**
 * For a field that may rightly hold something other than its DTO classes, so that an object cannot be cut down to one.
 * The object only loses what those classes hide, and has their secrets masked or encrypted.
 */
export function withholder(site: ReverseSite): (object: Values, context: Context) => Values | Failure {
  let guarded: { plan: Plan; field: Field; guardsValue: boolean }[] | undefined;
  const findGuarded = () =>
    plansHeldBy(fieldAt(site))
      .flatMap((plan) => plan.fields.map((field) => ({ plan, field, guardsValue: guardsValue(field) })))
      .filter((one) => one.guardsValue || mayHide(one.field));
  return (object, outer) => {
    const present = (guarded ??= findGuarded()).filter(({ field }) => readKey(object, field.name) !== undefined);
    if (present.length === 0 || finished.has(object) || isDto(object) || isValueObjectOf(site, object)) return object;
    if (outer.depth > limits.depth) return tooDeep();
    const record = recordOf(object);
    const written = new Set<string>();
    for (const { plan, field, guardsValue } of present) {
      const { name } = field;
      const context = contextOfField(contextOf(nestedCall(outer, plan), object), field);
      if (isHidden(field, context)) Reflect.deleteProperty(record, name);
      if (!guardsValue || !Object.hasOwn(record, name) || written.has(name)) continue;
      const value = (site.isHandOver ? field.handOver : field.emit)(record[name], context);
      if (isFailure(value)) return report(undefined, field, name, value);
      writeKey(record, name, value);
      written.add(name);
    }
    if (!site.isHandOver) finished.add(record);
    return record;
  };
}

function isValueObjectOf(site: ReverseSite, object: object): boolean {
  return fieldAt(site).holds.some(({ type }) => type && object instanceof type);
}

/** An entity's own properties may be its ORM's bookkeeping, with every column inside. */
function recordOf(object: Values): Values {
  const method = (['toJSON', 'toArray'] as const).find((name) => hasMethod(object, name));
  const form = method && !isPlainRecord(object) ? (object[method] as () => unknown)() : undefined;
  return { ...(isPlainRecord(form) ? form : object) };
}
