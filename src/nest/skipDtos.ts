import type {
  ArgumentMetadata,
  CallHandler,
  ExecutionContext,
  NestInterceptor,
  PipeTransform,
  Type,
} from '@nestjs/common';
import { DtoConfigError } from '../chain/errors.js';
import { hasMethod, isObject, kindOf, type DtoClass } from '../chain/values.js';
import { dtoNameOf } from '../engine/declare/declarations.js';
import { guardSerializers } from './output/serializer.js';
import { refuseUncastCustom, skipped } from './guards/validation-pipe.js';
import { dtoClassOf } from './input/lists.js';
import { warner } from './log.js';
import { exportDtos, mapResponses } from './output/responses.js';

type Enhancer = PipeTransform<never, unknown> | NestInterceptor<never, unknown>;

/**
 * Wraps a `ValidationPipe` or `ClassSerializerInterceptor`, or its class, so that it leaves castchain's DTOs alone and
 * serves the rest. It also takes any other pipe or interceptor.
 *
 * @example
 * app.useGlobalPipes(skipDtos(new ValidationPipe({ whitelist: true, transform: true })));
 */
export function skipDtos<Wrapped extends Enhancer | Type<Enhancer>>(pipeOrInterceptor: Wrapped): Wrapped;
export function skipDtos(given: unknown): unknown {
  const members: unknown = typeof given === 'function' ? given.prototype : given;
  if (!hasMethod(members, 'transform') && !hasMethod(members, 'intercept')) {
    throw new DtoConfigError(`skipDtos needs a pipe or an interceptor, or the class of one, got ${kindOf(given)}.`);
  }
  guardSerializers();
  if (typeof given === 'function') return skippingClass(given as Type<object>);
  return Object.assign(Object.create(members) as object, overridesFor(members));
}

function skippingClass(Base: Type<object>): Type<object> {
  class Skipping extends Base {
    constructor(...dependencies: unknown[]) {
      super(...dependencies);
      Object.assign(this, overridesFor(this));
    }
  }
  // Nest does not let a subclass inherit which dependencies are optional.
  for (const key of Reflect.getMetadataKeys(Base))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, Base), Skipping);
  return Object.defineProperty(Skipping, 'name', { value: Base.name });
}

function overridesFor(inner: object): object {
  return {
    ...(hasMethod(inner, 'transform') && { transform: skippingTransform(inner) }),
    ...(hasMethod(inner, 'intercept') && { intercept: skippingIntercept(inner) }),
  };
}

function skippingTransform(pipe: PipeTransform<unknown, unknown>): PipeTransform['transform'] {
  const transform = pipe.transform.bind(pipe);
  const watched = new WeakSet<DtoClass>();
  const warn = warner();
  return (value: unknown, parameter: ArgumentMetadata) => {
    const Class = dtoClassOf(parameter.metatype);
    if (!Class) return transform(value, parameter);
    refuseUncastCustom(pipe, value, parameter);
    const isRaw = isObject(value) && !(value instanceof Class) && Class === parameter.metatype;
    if (isRaw && parameter.type !== 'custom' && !watched.has(Class)) {
      watched.add(Class);
      skipped.add(value);
      // By then the route's other pipes have had their turn.
      setImmediate(() => {
        if (!skipped.has(value)) return;
        warn(
          `${dtoNameOf(Class)} was NOT checked: skipDtos let it pass, and no CastPipe ran. Import CastModule.forRoot().`,
        );
      });
    }
    return value;
  };
}

function skippingIntercept(interceptor: Record<'intercept', (...args: unknown[]) => unknown>) {
  const intercept = interceptor.intercept.bind(interceptor);
  return (context: ExecutionContext, next: CallHandler<unknown>) =>
    intercept(
      context,
      context.getType<string>() === 'graphql' ? next : { handle: () => mapResponses(next.handle(), exportDtos) },
    );
}
