import type { CastFn, FieldSite, ReverseSite } from '../../../src/chain/contract.js';
import { DtoConfigError } from '../../../src/chain/errors.js';
import { mapItems, toList } from '../../../src/chain/items.js';
import { isList, isRecord, kindOf, type AnyClass, type DtoClass, type Values } from '../../../src/chain/values.js';
import { isDtoClass } from '../../../src/engine/declare/declarations.js';
import { failureOnOutput } from '../../../src/engine/plan/report.js';
import type { Context } from '../../../src/engine/plan/types.js';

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

/** Cuts a record down on its way out. A list assigned by mistake must not carry its items out whole either. */
export function forRecords(
  site: ReverseSite,
  name: string,
  cutDown: (record: Values, context: Context) => unknown,
): CastFn {
  const one: CastFn = (value, context) => {
    try {
      return isRecord(value) ? cutDown(value, context as Context) : value;
    } catch (error) {
      return failureOnOutput(error, name);
    }
  };
  return (value, context) => {
    const items = site.isFinal && (isList(value) || value instanceof Set) ? toList(value) : undefined;
    return isList(items) ? mapItems(items, one, context) : (items ?? one(value, context));
  };
}
