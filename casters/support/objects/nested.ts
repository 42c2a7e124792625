import type { CastFn, FieldSite, ReverseSite, StepFacts } from '../../../src/chain/contract.js';
import { DtoConfigError } from '../../../src/chain/errors.js';
import { isFailure, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { tooDeep } from '../../../src/chain/refusals.js';
import {
  isBinary,
  isIterable,
  kindOf,
  writeKey,
  type AnyClass,
  type DtoClass,
  type Values,
} from '../../../src/chain/values.js';
import { isDtoClass } from '../../../src/engine/declare/declarations.js';
import { readShown } from '../../../src/engine/inbound/find-input.js';
import { changeParts } from '../../../src/engine/outbound/change-parts.js';
import { namesakeOf, secrecyOf, showsMore } from '../../../src/engine/outbound/narrowed-plan.js';
import { writePatches } from '../../../src/engine/outbound/patch.js';
import { isHidden, mayHaveFields } from '../../../src/engine/outbound/withhold.js';
import { contextOf, nestedCall } from '../../../src/engine/plan/context.js';
import { planOfInstance } from '../../../src/engine/plan/plan.js';
import { failureOnOutput, report } from '../../../src/engine/plan/report.js';
import type { Context, Plan } from '../../../src/engine/plan/types.js';

/** A class, or an arrow function that gives one which is defined later. */
export type Deferred<Class> = Class | (() => Class);

export function resolveClass(given: unknown): AnyClass {
  if (Array.isArray(given)) throw new DtoConfigError('takes one class. For a list write ArrayOf(Class).');
  const Class: unknown = typeof given === 'function' && !given.prototype ? (given as () => unknown)() : given;
  if (typeof Class === 'function') return Class as AnyClass;
  throw new DtoConfigError(
    `needs a class, got ${kindOf(Class)}. If it is defined later or imported in a cycle, write () => Class.`,
  );
}

export function resolveDtoClass(given: unknown): DtoClass {
  const Class = resolveClass(given);
  if (isDtoClass(Class)) return Class;
  throw new DtoConfigError(
    `needs a DTO class, but ${Class.name} has no decorated fields. For a value object use Field.`,
  );
}

/** Written as an outbound step, it does what its way back would. */
export const asOutboundStep = (site: FieldSite): ReverseSite => ({ ...site, isFinal: true, isSecret: false });

/** What the steps that give a DTO state. */
export const GIVES_DTO: StepFacts = { neverThrows: true, guardsOutput: true, marks: { writePatches } };

/** Cuts a record down on its way out. A list or Map assigned by mistake must not carry its items out whole either. */
export function forRecords(name: string, cutDown: (record: Values, context: Context) => unknown): CastFn {
  const visit = (value: unknown, context: Context, level: number): unknown => {
    if (mayHaveFields(value)) return cutDown(value, context);
    if (!isIterable(value) || isBinary(value)) return value;
    return level > limits.depth ? tooDeep() : changeParts(value, (part) => visit(part, context, level + 1));
  };
  return (value, context) => {
    try {
      return visit(value, context as Context, 1);
    } catch (error) {
      return failureOnOutput(error, name);
    }
  };
}

/** What a record was cut from. A field of the same class may have all of that, since it hides the same. */
const cutFrom = /* @__PURE__ */ new WeakMap<object, { readonly plan: Plan; readonly source: Values }>();

/** What another DTO gets of an object in the place of a class: an instance, else a record of the fields that it shows. */
export function handOver(plan: Plan, source: Values, outer: Context): Values | Failure {
  if (source instanceof plan.Class && hidesAsMuch(planOfInstance(source), plan)) return source;
  if (outer.depth > limits.depth) return tooDeep();
  const context = contextOf(nestedCall(outer, plan), source);
  const record: Values = {};
  for (const field of plan.fields) {
    const held = isHidden(field, context) ? undefined : readShown(source, field.name, outer);
    const value = held === undefined || isFailure(held) ? held : field.handOver(held, context);
    if (isFailure(value)) return report(undefined, field, field.name, value);
    if (value !== undefined) writeKey(record, field.name, value);
  }
  cutFrom.set(record, { plan, source });
  return record;
}

function hidesAsMuch(own: Plan, declared: Plan): boolean {
  return (
    own === declared ||
    declared.fields.every((field) => {
      const theirs = namesakeOf(field, own) ?? field;
      return !showsMore(theirs, field) && secrecyOf(theirs) >= secrecyOf(field);
    })
  );
}

/** Gives a value that was cut down for this very class as it was before. */
export function uncut(plan: Plan, record: Values, { scope }: Context): Values {
  const cut = scope.options.byFieldName ? cutFrom.get(record) : undefined;
  return cut?.plan === plan ? cut.source : record;
}
