import type { Values } from '../../chain/values.js';

export interface PendingCast {
  readonly input: unknown;
  /** Casts the input for an instance, or throws its `CastingError`. */
  readonly cast: (input: unknown, dto: Values) => unknown;
}

const PENDING = Symbol.for('castchain.pending');

/** Puts an accessor in the field's place that casts on the first read. */
export function defer(dto: Values, name: string, kept: PendingCast): void {
  let pending: PendingCast | undefined = kept;
  let value: unknown;
  const settle = (result: unknown) => {
    [pending, value] = [undefined, result];
    // A frozen instance keeps the accessor, which from now on gives the remembered value.
    return Reflect.defineProperty(dto, name, { value, writable: true });
  };
  const get = () => {
    if (pending) settle(pending.cast(pending.input, dto));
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
