import type { HeldType } from '../../chain/contract.js';
import { isFailure } from '../../chain/failure.js';
import { toList } from '../../chain/items.js';
import { classOf, hasMethod, isIterable, isObject } from '../../chain/values.js';
import { isEqual, textFormsOf } from '../../data/equality.js';
import type { Context, Field } from '../plan/types.js';
import { TransformerRegistry } from '../settings/registry.js';

/** A value object as simpler data, and the declared type that builds it again. */
export interface PlainForm {
  readonly held: HeldType & Required<Pick<HeldType, 'rebuild'>>;
  readonly form: unknown;
}

const FORMS: ((value: object, context: Context) => unknown)[] = [
  (value, context) => TransformerRegistry.findSerializer(value)?.(value, context),
  (value) => (hasMethod(value, 'toArray') ? value.toArray() : undefined),
  (value) => (isIterable(value) ? toList(Array.isArray(value) ? [...(value as unknown[])] : value) : undefined),
  (value) => (hasMethod(value, 'toJSON') ? value.toJSON() : undefined),
  (value) => textFormsOf(value)[0],
  (value) => ({ ...value }),
  (value) => Object.values(value)[0] as unknown,
];

/** Finds a form from which one of the field's own steps builds an equal object. Each is tried, and none assumed. */
export function plainFormOf(value: object, field: Field, context: Context): PlainForm | undefined {
  for (const held of field.holds) {
    const { type, rebuild } = held;
    if (!rebuild || (type && !(value instanceof type))) continue;
    for (const formOf of FORMS) {
      try {
        const form = formOf(value, context);
        if (form === undefined || isFailure(form) || (isObject(form) && classOf(form) === classOf(value))) continue;
        if (isEqual(rebuild(form, context), value)) return { held: { ...held, rebuild }, form };
      } catch {
        // A class may refuse a form in any way that it likes. The next one may suit it.
      }
    }
  }
  return undefined;
}
