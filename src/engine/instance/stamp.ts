import { shared } from '../../chain/shared.js';
import { generate } from '../plan/generate.js';

/**
 * Keeps one value on an object, in a private field. Such a field is invisible to spread, `Object.keys` and deep
 * equality, and costs far less than a WeakMap entry.
 */
export interface Stamp<Value> {
  read(target: object): Value | undefined;
  /** With `join`, a value that is already there is combined with the new one. */
  write(target: object, value: Value, join?: (earlier: Value, value: Value) => Value): void;
}

/**
 * A constructor that returns its argument makes a subclass put its private field on that object. With `extends null`
 * it first makes no object of its own.
 */
class Target extends null {
  constructor(target: object) {
    return target;
  }
}

/** A stamp with a private field of its own. */
export function createStamp<Value>(): Stamp<Value> {
  return class PlainStamp extends Target {
    #value!: Value;

    static read(target: object): Value | undefined {
      return #value in target ? target.#value : undefined;
    }

    static write(target: object, value: Value, join?: (earlier: Value, value: Value) => Value): void {
      if (#value in target) target.#value = join ? join(target.#value, value) : value;
      else new PlainStamp(target).#value = value;
    }
  };
}

const plainStamp = createStamp();

// V8 adds the field three times as fast in code that has seen only one class, so each class gets a copy of that code.
const OWN_STAMP = [
  'return class Stamp extends Target { #value; constructor(target) { super(target); }',
  'static read(target) { return #value in target ? target.#value : undefined; }',
  'static write(target, value, join) {',
  '  if (#value in target) target.#value = join ? join(target.#value, value) : value;',
  '  else new Stamp(target).#value = value;',
  '} };',
];

const stamps = shared('stamps', () => new WeakMap<object, Stamp<unknown>>());

/** The stamp for the objects that have this prototype. */
export function stampFor<Value>(prototype: object): Stamp<Value> {
  if (!stamps.has(prototype))
    stamps.set(prototype, generate<() => Stamp<unknown>>('Stamp', '', OWN_STAMP, { Target })?.() ?? plainStamp);
  return stamps.get(prototype) as Stamp<Value>;
}

const prototypeOf = (target: object) => (Object.getPrototypeOf(target) as object | null) ?? Object.prototype;

export const readStamp = <Value>(target: object) => stamps.get(prototypeOf(target))?.read(target) as Value | undefined;

export const writeStamp = (target: object, value: unknown): void => stampFor(prototypeOf(target)).write(target, value);
