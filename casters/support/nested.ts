import type { CastContext, ReverseSite } from '../../src/chain/contract.js';
import { DtoConfigError } from '../../src/chain/errors.js';
import { classOf, isRecord, kindOf, type AnyClass, type DtoClass, type Values } from '../../src/chain/values.js';
import { isDto, isDtoClass } from '../../src/engine/declarations.js';
import { load } from '../../src/engine/load.js';
import { fieldNamed, planOf } from '../../src/engine/plan.js';
import type { Context, Plan } from '../../src/engine/plan-types.js';
import { transfer } from '../../src/engine/transfer.js';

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

/** Casts a record one level further in. A DTO of another class hands over only what it would export. */
export function loadNested(plan: Plan, record: Values, context: CastContext, tagKey?: string): unknown {
  const { call, depth } = context as Context;
  return isDto(record) ? transfer(plan, record, call, depth + 1) : load(plan, record, call, depth + 1, tagKey);
}

/** Whether a value on its way out must be cut down to the fields of a class that it is not exactly of. */
export function needsView(value: unknown, Class: DtoClass, site: ReverseSite): value is Values {
  if (site.isFinal) return isRecord(value);
  // Another step may have made it, so only a subclass that no step of the field declares is surely meant.
  if (!(value instanceof Class)) return false;
  return !fieldNamed(planOf(site.dtoClass), site.field).holds.some(({ type }) => type === classOf(value));
}
