import type { Values } from '../chain/values.js';

/** Casts the kept input for an instance, or throws its `CastingError`. */
export type PendingCast = (dto: Values) => unknown;

const PENDING = Symbol.for('castchain.pending');

/** Puts an accessor in the field's place that casts on the first read. */
export function defer(dto: Values, name: string, cast: PendingCast): void {
  let pending: PendingCast | undefined = cast;
  let value: unknown;
  const settle = (result: unknown) => {
    [pending, value] = [undefined, result];
    // A frozen instance keeps the accessor, which from now on gives the remembered value.
    return Reflect.defineProperty(dto, name, { value, writable: true });
  };
  const get = () => {
    if (pending) settle(pending(dto));
    return value;
  };
  const set = (replacement: unknown) => {
    if (Object.isFrozen(dto)) throw new TypeError(`Cannot assign to read only property '${name}' of object`);
    settle(replacement);
  };
  Object.assign(get, { [PENDING]: () => pending });
  Object.defineProperty(dto, name, { get, set, enumerable: true, configurable: true });
}

/** The cast that a `Lazy` field has yet to run. */
export function pendingCast(dto: object, name: string): PendingCast | undefined {
  const accessor = Object.getOwnPropertyDescriptor(dto, name) as
    { get?: { [PENDING]?: () => PendingCast } } | undefined;
  return accessor?.get?.[PENDING]?.();
}
