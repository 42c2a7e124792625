import type { CasterClass } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import type { AnyClass } from '../../chain/values.js';
import type { ClassOptions } from '../settings/options.js';
import { declarationsOf, declarationToChange, type Declaration } from './declarations.js';

/** Decorates a class, as a standard decorator or under `experimentalDecorators`. */
export type DtoDecorator = (Class: AnyClass, context?: ClassDecoratorContext) => void;

function classDecorator(name: string, record: (declaration: Declaration) => void): DtoDecorator {
  return (Class, context) => {
    if (typeof Class !== 'function' || (context !== undefined && context.kind !== 'class')) {
      throw new DtoConfigError(`${name} decorates a class. Move it above the class.`);
    }
    record(declarationToChange(Class.prototype as object));
  };
}

/**
 * Sets defaults for a class and its subclasses. They beat `configure`, and a call's options beat them.
 *
 * @example
 * \@DtoOptions({ keyType: 'underscored' })
 * class UserDto extends BaseDto {
 *   \@Trimmed() firstName!: string; // read from first_name
 * }
 */
export function DtoOptions(options: ClassOptions): DtoDecorator {
  if (typeof options === 'function') {
    throw new DtoConfigError('@DtoOptions needs its options, as in @DtoOptions({ partial: true }).');
  }
  return classDecorator('DtoOptions', (declaration) => declaration.options.unshift(options));
}

/** Casts every `Field(Type)` of a class and its subclasses with this caster class. */
export function UseCaster(Type: object | 'int' | 'any', Caster: CasterClass): DtoDecorator {
  return classDecorator('UseCaster', (declaration) => declaration.casters.set(Type, Caster));
}

/** The caster that the nearest `UseCaster` names for a type. */
export function usedCaster(Class: AnyClass, Type: unknown, field = ''): CasterClass | undefined {
  return declarationsOf(Class)
    .map(({ casters, fieldCasters }) => fieldCasters?.get(field) ?? casters)
    .findLast((casters) => casters.has(Type))
    ?.get(Type);
}
