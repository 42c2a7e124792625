import { DtoConfigError, locating } from '../chain/errors.js';
import { checkOptions } from '../chain/options.js';
import { isMap, isObject, readKey, type Values } from '../chain/values.js';
import { noteSupplied } from '../engine/instance/notes.js';
import { isDto } from '../engine/declare/declarations.js';
import { spell } from '../engine/plan/keys.js';
import { OPTION_RULES, type KeyType } from '../engine/settings/options.js';
import { fieldNamed, planOfInstance } from '../engine/plan/plan.js';
import type { Field } from '../engine/plan/types.js';

/** The names of a DTO's fields: its properties that are not methods. */
export type FieldName<T> = {
  [Name in keyof T]-?: NonNullable<T[Name]> extends (...args: never[]) => unknown ? never : Name;
}[keyof T] &
  string;

export function fieldOf(dto: object, name: string, keyType?: KeyType): Field {
  const plan = planOfInstance(dto);
  locating(plan, 'the call', () => checkOptions({ keyType }, OPTION_RULES));
  return fieldNamed(plan, name, (field) => spell(field.name, keyType));
}

export function assign(dto: object, name: string, value: unknown): void {
  const field = fieldOf(dto, name);
  if (field.computed)
    throw new DtoConfigError('a Computed getter cannot be set. Set the fields that it reads.', field.place);
  (dto as Values)[name] = value;
  if (field.initial !== undefined) noteSupplied(dto, name);
}

/** Follows a path through fields, items, Map entries and properties, but never to a method or a prototype. */
export function readAt(dto: object, path: string | readonly (string | number)[]): unknown {
  const keys = typeof path === 'string' ? path.replaceAll(']', '').split(/[.[]/) : path;
  return keys.reduce<unknown>((value, key) => {
    if (isMap(value)) return value.get(key);
    if (!isObject(value)) return undefined;
    if (isDto(value) && !planOfInstance(value).fields.some(({ name }) => name === key)) return undefined;
    const next = readKey(value, String(key));
    return typeof next === 'function' ? undefined : next;
  }, dto);
}
