import { ValidationPipe, type Type } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { isObject } from '../../chain/values.js';
import { dtoNameOf } from '../../engine/declare/declarations.js';
import { compile } from '../../engine/inspect/metadata.js';
import { CastPipe } from '../CastPipe.js';
import { findingsOn } from '../guards/classes.js';
import { isPipeOf, refuseUncheckedInput } from '../guards/route.js';
import { strippingFault } from '../guards/validation-pipe.js';
import { dtoClassOf } from '../input/lists.js';
import { warner } from '../log.js';
import { isBeyondSerializer, isUnknownToSerializer, serializedTypeFault } from '../output/mixed-classes.js';
import { isFieldResolver, isPiped, pipesOf, placeOf, type Route, type RouteParameter } from '../routes.js';
import { responsesOn } from '../swagger/metadata.js';
import { ModulePipe, OnHandler } from './enhancers.js';

/** The application's global pipes. */
export interface Globals {
  readonly pipes: readonly unknown[];
  /** A standalone context, such as a script's, loads the controllers and registers no pipe for them. */
  readonly servesHttp: boolean;
}

/** Compiles every DTO that a route names, and throws one error for all that would go unchecked or leak. */
export function checkAtStartUp(routes: readonly Route[], globals: Globals): void {
  refuseSecondPipe(globals.pipes);
  const warn = warner();
  const errors = routes.flatMap((route) => {
    try {
      checkRoute(route, globals, warn);
      return [];
    } catch (error) {
      if (!(error instanceof DtoConfigError)) throw error;
      const place = placeOf(route);
      const isPlaced = error.dto === place.className && error.field === place.field;
      return isPlaced ? error : new DtoConfigError(error.message, place, { cause: error });
    }
  });
  const [first, second] = errors;
  if (second) throw new DtoConfigError([...new Set(errors.map(({ message }) => message))].join('\n'));
  if (first) throw first;
}

const hasSettings = (pipe: unknown) => pipe instanceof CastPipe && (pipe.options ?? pipe.toException) !== undefined;

/** The first pipe casts, so the settings of a second would count for nothing. */
function refuseSecondPipe(pipes: readonly unknown[]): void {
  if (pipes.filter((pipe) => pipe instanceof ModulePipe).length > 1) {
    throw new DtoConfigError('CastModule.forRoot() is imported twice. Import it once, in the root module.');
  }
  if (pipes.filter((pipe) => pipe instanceof CastPipe).length > 1 && pipes.some(hasSettings)) {
    throw new DtoConfigError(
      'CastModule has a pipe already. Remove the global CastPipe, and pass its options to forRoot.',
    );
  }
}

function checkRoute(route: Route, globals: Globals, warn: (warning: string) => void): void {
  const { Controller, method, handler, parameters } = route;
  const returned: unknown = Reflect.getMetadata('design:returntype', Controller.prototype as object, method);
  const documented = [Controller, handler].flatMap(responsesOn).map(({ type }) => type);
  const named = [...parameters.flatMap(({ Type, schema }) => [Type, schema]), returned, ...documented.flat()];
  for (const Class of named.flatMap((Type) => dtoClassOf(Type) ?? [])) compile(Class);
  for (const Type of named) findingsOn(Type).warnings.forEach(warn);

  refuseUncheckedInput(route);
  const serializing = [handler, Controller].map((one): unknown => Reflect.getMetadata('class_serializer:options', one));
  const Serialized = serializing.find(isObject)?.type as Type | undefined;
  if (Serialized && (isBeyondSerializer(Serialized) || isUnknownToSerializer(Serialized))) {
    throw new DtoConfigError(serializedTypeFault(Serialized));
  }
  const fault = parameters
    .map((one) => lostTypeFault(one, route) ?? parameterFault(one, pipesAround(one, route, globals)))
    .find(Boolean);
  if (fault) throw new DtoConfigError(fault);
  for (const parameter of parameters) {
    const warning = parameterWarning(parameter, route, globals);
    if (warning) warn(`${Controller.name}.${method}: ${warning}`);
  }
}

const pipesAround = ({ pipes }: RouteParameter, route: Route, globals: Globals) => [
  ...globals.pipes,
  ...pipesOf(route),
  ...pipes,
];

/** For a class that was imported with `import type`, the compiler records `Function`. */
function lostTypeFault({ Type, place, key, pipes, schema }: RouteParameter, route: Route): string | undefined {
  if (key !== undefined || pipes.length > 0 || schema !== undefined || !isPiped(place)) return undefined;
  if (Type === Function)
    return `nothing checks its ${place}, since the class is imported as a type. Import it as a value.`;
  // A message handler need not take its payload.
  if (Type !== undefined || route.transport !== 'http') return undefined;
  return `nothing checks its ${place}, whose type is unknown at run time. Turn on emitDecoratorMetadata, or remove a circular import.`;
}

function parameterFault({ Type, place, key }: RouteParameter, pipes: readonly unknown[]): string | undefined {
  const Class = dtoClassOf(Type);
  if (!Class) return undefined;
  if (!isPiped(place)) {
    const name = dtoNameOf(Class);
    return `Nest runs no pipe on a ${place} parameter, so nothing casts ${name}. Take a plain object, and call fromArray(${name}, it).`;
  }
  const parameter = { type: place === 'path' ? 'param' : place, metatype: Type as Type, data: key } as const;
  // One with a `transform` of its own, as from `skipDtos`, may never hand the value on.
  const plain = pipes
    .filter((pipe) => pipe instanceof ValidationPipe)
    .filter((pipe) => pipe.transform === ValidationPipe.prototype.transform);
  return plain.map((pipe) => strippingFault(pipe, parameter)).find(Boolean);
}

function parameterWarning(parameter: RouteParameter, route: Route, globals: Globals): string | undefined {
  const { Type, place, key, schema, isTypeLost, pipes } = parameter;
  if (schema !== undefined || !isPiped(place)) return undefined;
  const isOverHttp = route.transport === 'http' || route.transport === 'graphql';
  if (isTypeLost && isFieldResolver(route)) {
    return `the argument "${key}" is NOT checked. In a field resolver, put it in an @ArgsType() class with castchain decorators.`;
  }
  const isOverruled =
    pipesOf(route).some((pipe) => isPipeOf(CastPipe, pipe)) && !isOverHttp && globals.pipes.some(hasSettings);
  if (dtoClassOf(Type) && (isOverruled || [...pipesOf(route), ...pipes].some(hasSettings))) {
    return 'it has a CastPipe beside that of CastModule, and only the options of the first apply. Put options on the class, with @DtoOptions.';
  }
  const hasOtherPipe = pipesAround(parameter, route, globals).some(
    (pipe) => pipe !== OnHandler && !isPipeOf(CastPipe, pipe),
  );
  if (findingsOn(Type).needsClassValidator && isOverHttp && globals.servesHttp && !hasOtherPipe) {
    return `${(Type as Type).name} is NOT checked, since it needs class-validator. Register skipDtos(new ValidationPipe()).`;
  }
  return undefined;
}
