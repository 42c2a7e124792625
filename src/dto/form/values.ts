import type { Secret } from '../../data/secret.js';
import type { AsyncDtoSchema, DtoSchema } from '../../schema/standard.js';

type IsAny<Value> = 0 extends 1 & Value ? true : false;

/** The name of a member, unless that is a method. */
type IfData<Name, Value> =
  IsAny<Value> extends true ? Name : [NonNullable<Value>] extends [(...args: never[]) => unknown] ? never : Name;

/**
 * What a form library may hold for a DTO: its fields without its methods, where a number or a Date may still be a string.
 *
 * @example
 * const defaultValues: FormValues<SignUpDto> = { email: '', age: '' };
 */
export type FormValues<T> = { -readonly [Name in keyof T as IfData<Name, T[Name]>]: Entered<T[Name]> };

type Entered<Value> = Value extends number | bigint
  ? Value | string
  : Value extends Secret
    ? string
    : Value extends readonly unknown[]
      ? { -readonly [Index in keyof Value]: Entered<Value[Index]> }
      : Value extends ReadonlyMap<unknown, infer One>
        ? Record<string, Entered<One>>
        : Value extends ReadonlySet<infer Item>
          ? Entered<Item>[]
          : Value extends object
            ? EnteredObject<Value>
            : Value;

/** An object that has methods and is neither a DTO nor a file is a value, as a Date is. */
type EnteredObject<Value> = Value extends { arrayBuffer(): unknown }
  ? Value
  : Value extends { toOutboundArray(): unknown }
    ? FormValues<Value>
    : keyof Value extends keyof FormValues<Value>
      ? FormValues<Value>
      : Value | string;

/** The names in `Input`, at any depth, that `Known` lacks. A type that holds itself is followed only so far. */
type Strays<Input, Known, Depth extends unknown[] = []> = Depth['length'] extends 5
  ? never
  : true extends IsAny<Input> | (unknown extends Known ? true : false)
    ? never
    : Input extends readonly (infer Item)[]
      ? Strays<Item, Extract<Known, readonly unknown[]>[number], [...Depth, 0]>
      : [Records<Known>] extends [never]
        ? never
        : Input extends Records<Input>
          ? {
              [Name in keyof Input]-?: [At<Records<Known>, Name>] extends [never]
                ? Name
                : Strays<Input[Name], At<Records<Known>, Name>, [...Depth, 0]>;
            }[keyof Input]
          : never;

type Records<Value> = Exclude<Extract<Value, object>, readonly unknown[]>;
type At<Known, Name> = Known extends unknown ? (Name extends keyof Known ? Known[Name] : never) : never;

type Checked<Names> = [Names] extends [never] ? unknown : `${Names & string} is not a field of the class`;

/** Keeps the place where a schema is used from deciding its type. Unlike `NoInfer`, it leaves no trace in the result. */
type Stated<Input> = [Input][Input extends unknown ? 0 : never];

/** A schema whose input can be given a type. */
export interface WithInput<T, IsAsync extends boolean> {
  /**
   * The same schema with a type for its input, as form libraries need: the one that you state, else `FormValues`.
   * Each name in it must be a field, or one of `OtherNames`.
   *
   * @example
   * useForm({ resolver: standardSchemaResolver(SignUpDto.schema({ form: true }).withInput()) });
   */
  withInput<Input = FormValues<T>, OtherNames extends string = never>(
    this: NoInfer<Checked<Exclude<Strays<Input, FormValues<T>>, OtherNames>>>,
  ): IsAsync extends true ? AsyncDtoSchema<T, Stated<Input>> : DtoSchema<T, Stated<Input>>;
}
