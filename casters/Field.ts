import 'reflect-metadata';
import type { FieldPlace } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import { aBoolean, readOptions } from '../src/chain/options.js';
import { sourceOf } from '../src/chain/source.js';
import type { Step, StrictOptions } from '../src/chain/step.js';
import { isPlainRecord, type AnyClass } from '../src/chain/values.js';
import { declarationsOf } from '../src/engine/declare/declarations.js';
import { isStepFactory } from '../src/engine/declare/decorator.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { stepForType } from './support/objects/by-type.js';
import type { FieldType, ValueOf } from './support/objects/field-type.js';
import { resolveClass } from './support/objects/nested.js';

type Factory = <const Type extends FieldType = 'any', IsOutbound extends boolean = false>(
  Type?: Type | StrictOptions<IsOutbound>,
  options?: StrictOptions<IsOutbound>,
) => Step<unknown, ValueOf<Type>, IsOutbound>;

const OPTION_NAMES = ['outbound', 'message', 'strict'];

/**
 * Casts by type: `String`, `Number`, `'int'`, `Date`, a DTO or any class. With none, by the emitted type.
 *
 * @example
 * class CustomerDto extends BaseDto {
 *   \@Field(String) name!: string;
 *   \@Field(AddressDto) address!: AddressDto;
 * }
 */
export const Field = /* @__PURE__ */ defineCaster<Factory>('Field', (...args) => {
  const [first, options] = args;
  const isOptions = isPlainRecord(first) && Object.keys(first).every((name) => OPTION_NAMES.includes(name));
  readOptions(isOptions ? (first as StrictOptions) : options, { strict: aBoolean });
  return {
    resolve: (place) => stepForType(args.length === 0 || isOptions ? emittedType(place) : statedType(first), place),
  };
});

export function statedType(Type: unknown): AnyClass | 'int' | 'any' {
  if (sourceOf(Type) ?? isStepFactory(Type)) {
    throw new DtoConfigError('takes a type, not a step. Write the step itself, after PerItem() for a list.');
  }
  if (Type === 'int' || Type === 'any') return Type;
  if (typeof Type === 'string')
    throw new DtoConfigError(`has no type '${Type}'. Write String, Number, 'int', Boolean, Date or 'any'.`);
  if (isPlainRecord(Type)) throw new DtoConfigError('takes a class. For an enum write Enum(values).');
  return resolveClass(Type);
}

function emittedType({ dtoClass, field }: FieldPlace): AnyClass {
  // An ancestor's type must not stand in for that of a field that was declared again.
  const Owner = declarationsOf(dtoClass).findLast(({ fields }) => fields.has(field))?.Owner ?? dtoClass;
  const Type = Reflect.getOwnMetadata('design:type', Owner.prototype as object, field) as AnyClass | undefined;
  if (Type === Array)
    throw new DtoConfigError('cannot see the type of the items. Write ArrayOf(Type), or Field(Array) for any items.');
  if (Type !== undefined && Type !== Object) return Type;
  const reason = Type
    ? 'the type is a union or an interface, which compiles to Object'
    : 'the compiler emitted no type';
  throw new DtoConfigError(
    `needs its type, as ${reason}. Write it out, as in Field(String), Field(AddressDto) or Field('any').`,
  );
}
