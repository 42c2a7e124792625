// An application may load the ESM and the CommonJS build side by side. These helpers make them one library.

const stores = globalThis as Record<symbol, unknown>;

/** One value per process, whichever copy of the library asks first. */
export function shared<T>(name: string, create: () => T): T {
  return (stores[Symbol.for(`castchain.v2.${name}`)] ??= create()) as T;
}

/** Lets `instanceof Class` recognise the other copy's instances. Subclasses keep the usual test. */
export function brand(Class: { prototype: object }, name: string): void {
  const mark = Symbol.for(`castchain.${name}`);
  Object.defineProperty(Class.prototype, mark, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown) {
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}
