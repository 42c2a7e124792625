import { ValidationPipe, type ArgumentMetadata } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { shared } from '../../chain/shared.js';
import { isObject, type DtoClass } from '../../chain/values.js';
import { dtoNameOf, isDtoClass } from '../../engine/declare/declarations.js';
import { plansHeldBy } from '../../engine/plan/nesting.js';
import { planOf } from '../../engine/plan/plan.js';
import { dtoClassOf } from '../input/lists.js';
import { nestedFieldsOf, whitelistedFieldsOf } from '../neighbours/class-validator.js';

/** What a `ValidationPipe` shows to its subclasses. */
interface Members {
  readonly validatorOptions: { readonly whitelist?: boolean };
  readonly validateCustomDecorators: boolean;
  readonly expectedType: unknown;
  toValidate(parameter: ArgumentMetadata): boolean;
}

const state = shared('nest.validationPipes', () => ({
  guarded: new WeakSet<object>(),
  /** The input behind each copy that class-transformer made, with no chain run. */
  inputs: new WeakMap<object, unknown>(),
  /** The inputs that `skipDtos` let pass, and that no `CastPipe` has seen since. */
  skipped: new WeakSet<object>(),
}));

export const { skipped } = state;

/** Takes a value over from the pipes before `CastPipe`. */
export function asItWasSent(value: unknown): unknown {
  if (!isObject(value)) return value;
  skipped.delete(value);
  return state.inputs.has(value) ? state.inputs.get(value) : value;
}

/**
 * No pipe can see the others of its route, and a `ValidationPipe` harms a DTO from either side. So this extends the
 * pipe's own `transform`, for parameters of a castchain class only.
 */
export function guardValidationPipes(): void {
  const { prototype } = ValidationPipe;
  const transform: ValidationPipe['transform'] = Reflect.get(prototype, 'transform');
  if (state.guarded.has(prototype)) return;
  state.guarded.add(prototype);
  prototype.transform = function (this: ValidationPipe, value: unknown, parameter) {
    const Class = checkedDtoOf(this, parameter);
    const validate = () => transform.call(this, value, parameter);
    return Class ? validateDto(this, Class, value, parameter, validate) : validate();
  };
}

function checkedDtoOf(pipe: ValidationPipe, parameter: ArgumentMetadata): DtoClass | undefined {
  const members = pipe as unknown as Members;
  const Class = members.expectedType ? undefined : dtoClassOf(parameter.metatype);
  return Class && members.toValidate(parameter) ? Class : undefined;
}

async function validateDto(
  pipe: ValidationPipe,
  Class: DtoClass,
  value: unknown,
  parameter: ArgumentMetadata,
  validate: () => Promise<unknown>,
): Promise<unknown> {
  const fault = strippingFault(pipe, parameter);
  if (fault) throw new DtoConfigError(fault);
  const hasRules = whitelistedFieldsOf(Class).length > 0;
  if (!hasRules) refuseUncastCustom(pipe, value, parameter);
  if (!hasRules || Class !== parameter.metatype) return value;
  const result = await validate();
  // The pipe's copy of a DTO would lose its secrets, its value objects and the record of what was sent.
  if (value instanceof Class) return value;
  if (isObject(result) && result !== value) state.inputs.set(result, value);
  return result;
}

/** Why this pipe would empty a parameter, if it would. */
export function strippingFault(pipe: ValidationPipe, parameter: ArgumentMetadata): string | undefined {
  const Class = (pipe as unknown as Members).validatorOptions.whitelist ? checkedDtoOf(pipe, parameter) : undefined;
  const classes = new Set(Class && [Class]);
  for (const One of classes) {
    const { className, fields } = planOf(One);
    const [kept, nested] = [whitelistedFieldsOf(One), nestedFieldsOf(One)];
    const stripped = fields.flatMap(({ name, computed }) => (computed || kept.includes(name) ? [] : name));
    if (stripped.length > 0) {
      return (
        `a ValidationPipe with whitelist would strip ${stripped.join(', ')} from ${className}. ` +
        "Wrap it with skipDtos from 'castchain/nest': skipDtos(new ValidationPipe(...))."
      );
    }
    for (const plan of fields.filter(({ name }) => nested.includes(name)).flatMap(plansHeldBy)) classes.add(plan.Class);
  }
  return undefined;
}

/** A pipe that was told to check custom decorators no longer can, and `CastPipe` leaves those alone. */
export function refuseUncastCustom(pipe: object, value: unknown, { type, metatype }: ArgumentMetadata): void {
  const wasChecked = type === 'custom' && (pipe as Partial<Members>).validateCustomDecorators;
  if (!wasChecked || !isDtoClass(metatype) || !isObject(value) || value instanceof metatype) return;
  const name = dtoNameOf(metatype);
  throw new DtoConfigError(
    `validateCustomDecorators cannot check the castchain class ${name}. Cast in the decorator: fromArray(${name}, value).`,
  );
}
