import { DtoConfigError } from '../chain/errors.js';
import { isPlainRecord, kindOf, type DtoClass } from '../chain/values.js';
import { DtoOptions } from '../engine/declare/class-decorators.js';
import { declarationToChange } from '../engine/declare/declarations.js';
import type { DefaultOptions } from '../engine/settings/options.js';
import type { DtoSchema } from '../schema/standard.js';
import { BaseDto } from './BaseDto.js';
import type { Checked, Fields, Shape } from './typed/fields.js';
import type { Accepting } from './typed/input.js';

/** The class that `defineDto` gives: the statics of its base, and instances with the inferred fields. */
export type DefinedDto<Base extends DtoClass, Instance> = Omit<Base, 'prototype' | '~standard' | '~input'> &
  (Base extends DtoSchema<unknown> ? DtoSchema<Instance> : unknown) & {
    new (): Instance;
    readonly prototype: Instance;
  };

/** The options of `defineDto`: those of `DtoOptions`, and the class's own. */
export interface DefineDtoOptions<Base> extends DefaultOptions {
  /** Names the class in errors. Default: `'Dto'`. */
  name?: string;
  /** The class to extend, such as `FullDto` or another DTO. Default: `BaseDto`. */
  base?: Base;
}

/** Makes a DTO class from lists of steps, with inferred field types. It needs no decorator support. */
export function defineDto<const S extends Shape, Base extends DtoClass = typeof BaseDto>(
  fields: S & NoInfer<Checked<S>>,
  options: DefineDtoOptions<Base> = {},
): DefinedDto<Base, InstanceType<Base> & Fields<S>> & Accepting<Base, S> {
  const { name = 'Dto', base = BaseDto, ...defaults } = options;
  if (!isPlainRecord(fields) || typeof base !== 'function') {
    const got = isPlainRecord(fields) ? `${kindOf(base)} as its base` : kindOf(fields);
    throw new DtoConfigError(`defineDto needs a record of steps and a class, got ${got}.`, { className: name });
  }
  const Class = { [name]: class extends (base as DtoClass) {} }[name] as DtoClass;
  const declaration = declarationToChange(Class.prototype as object);
  for (const [field, steps] of Object.entries(fields)) {
    declaration.fields.set(field, [{ name: 'defineDto', args: [steps].flat(), spreads: true }]);
  }
  DtoOptions(defaults)(Class);
  return Class as never;
}
