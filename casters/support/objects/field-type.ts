import type { Deferred } from './nested.js';

/** What `Field` and `ArrayOf` take. */
export type FieldType = 'int' | 'any' | Deferred<{ readonly prototype: unknown; readonly name: string }>;

/** The type of the values that a `FieldType` gives. */
export type ValueOf<Type> = Type extends 'any'
  ? unknown
  : Type extends 'int' | NumberConstructor
    ? number
    : Type extends StringConstructor
      ? string
      : Type extends BooleanConstructor
        ? boolean
        : Type extends BigIntConstructor
          ? bigint
          : Type extends ArrayConstructor
            ? unknown[]
            : Type extends ObjectConstructor
              ? Record<string, unknown>
              : Type extends abstract new (...args: never[]) => infer Instance
                ? Instance
                : Type extends () => infer Later
                  ? ValueOf<Later>
                  : Type extends { readonly prototype: infer Instance }
                    ? Instance
                    : never;
