import { limits } from '../chain/limits.js';
import { hasMethod, isDate, isIterable, isList, isObject, isPlainRecord } from '../chain/values.js';
import { Secret } from './secret.js';

type Compare = (first: object, second: object, depth: number) => boolean;

/** Compares by value, with no coercion. Values nested past the depth limit count as different. */
export function isEqual(first: unknown, second: unknown): boolean {
  return compare(first, second, 0, haveEqualState);
}

/** The same for data, while other objects, such as two connections, are equal only to themselves. */
export function isSameDeclaration(first: unknown, second: unknown): boolean {
  return compare(first, second, 0, () => false);
}

function compare(first: unknown, second: unknown, depth: number, compareObjects: Compare): boolean {
  if (first === second || Object.is(first, second)) return true;
  if (!isObject(first) || !isObject(second) || depth > limits.depth) return false;
  const same = (one: unknown, other: unknown) => compare(one, other, depth + 1, compareObjects);
  if (isDate(first)) return isDate(second) && first.getTime() === second.getTime();
  if (isList(first)) {
    return isList(second) && first.length === second.length && first.every((item, index) => same(item, second[index]));
  }
  if (!isPlainRecord(first) || !isPlainRecord(second)) return compareObjects(first, second, depth);
  const keys = Object.keys(first);
  const matches = (key: string) => Object.hasOwn(second, key) && same(first[key], second[key]);
  return keys.length === Object.keys(second).length && keys.every(matches);
}

function haveEqualState(first: object, second: object, depth: number): boolean {
  if (first instanceof Secret) return second instanceof Secret && first.reveal() === second.reveal();
  if (Object.getPrototypeOf(first) !== Object.getPrototypeOf(second)) return false;
  const state = visibleStateOf(first);
  return state.length > 0 && compare(state, visibleStateOf(second), depth - 1, haveEqualState);
}

/** All that can be seen of an object. Where that is nothing, its state is private and cannot be compared. */
export function visibleStateOf(value: object): unknown[] {
  if (isIterable(value)) return [{ ...value }, Array.from(value)];
  if (value instanceof ArrayBuffer) return [Array.from(new Uint8Array(value))];
  if (Object.keys(value).length > 0 && !hasMethod(value, 'equals')) return [{ ...value }, ...textFormsOf(value)];
  return [...formsOf(value), ...textFormsOf(value)];
}

function formsOf(value: object): unknown[] {
  return (['toArray', 'toJSON'] as const).flatMap((name) => (hasMethod(value, name) ? [value[name]()] : []));
}

export function textFormsOf(value: { toString(): string }): string[] {
  // A DTO's text is made from its fields, which are compared already.
  return hasOwnText(value) && !hasMethod(value, 'toOutboundArray') ? [value.toString()] : [];
}

/** Whether the object's class defines `toString`, so that its text is not `[object Object]`. */
export function hasOwnText(value: object): value is { toString(): string } {
  return !isPlainRecord(value) && hasMethod(value, 'toString') && value.toString !== Object.prototype.toString;
}
