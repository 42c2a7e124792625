import { isList, isObject, type DtoClass } from '../chain/values.js';
import { fromArray } from '../engine/inbound/from-array.js';

/** `fromArray` for what `plainToInstance` took: an object, an array of them, or nothing. It throws as `fromArray` does. */
export function toInstance<T extends object, Item>(Class: DtoClass<T>, plain: Item[]): T[];
export function toInstance<T extends object>(Class: DtoClass<T>, plain: unknown): T;
export function toInstance(Class: DtoClass, plain: unknown): unknown {
  if (isList(plain)) return plain.map((item) => toInstance(Class, item));
  return isObject(plain) ? fromArray(Class, plain) : plain;
}
