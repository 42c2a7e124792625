import { ValidationPipe, type Type } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { isObject } from '../../chain/values.js';
import { dtoNameOf } from '../../engine/declare/declarations.js';
import { compile } from '../../engine/inspect/metadata.js';
import { CastPipe } from '../CastPipe.js';
import { findingsOn } from '../guards/classes.js';
import { isPipeOf, refuseUncheckedInput } from '../guards/route.js';
import { serializedTypeFault } from '../guards/serializer.js';
import { strippingFault } from '../guards/validation-pipe.js';
import { dtoClassOf } from '../lists.js';
import { warner } from '../log.js';
import { isFieldResolver, pipesOf, placeOf, type Route, type RouteParameter } from '../routes.js';
import { responsesOn } from '../swagger/metadata.js';
import { hasOwnSettings, ModulePipe, OnHandler } from './enhancers.js';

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

/** The first pipe casts, so the settings of a second would count for nothing. */
function refuseSecondPipe(pipes: readonly unknown[]): void {
  if (pipes.filter((pipe) => pipe instanceof ModulePipe).length > 1) {
    throw new DtoConfigError('CastModule.forRoot() is imported twice. Import it once, in the root module.');
  }
  if (pipes.some((pipe) => !(pipe instanceof ModulePipe) && hasOwnSettings(pipe))) {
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
  const faults = [
    serializedTypeFault(serializing.find(isObject)?.type),
    ...parameters.map((parameter) => parameterFault(parameter, pipesAround(parameter, route, globals))),
  ];
  const fault = faults.find(Boolean);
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

function parameterFault({ Type, place, key }: RouteParameter, pipes: readonly unknown[]): string | undefined {
  const Class = dtoClassOf(Type);
  if (!Class) return undefined;
  if (place === 'header' || place === 'host') {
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
  if (schema !== undefined || place === 'header' || place === 'host') return undefined;
  const isOverHttp = route.transport === 'http' || route.transport === 'graphql';
  if (Type === undefined && key === undefined && pipes.length === 0 && route.transport === 'http') {
    return `its ${place} is NOT checked, since its type is unknown at run time. Turn on emitDecoratorMetadata, or remove a circular import.`;
  }
  if (isTypeLost && isFieldResolver(route)) {
    return `the argument "${key}" is NOT checked. In a field resolver, put it in an @ArgsType() class with castchain decorators.`;
  }
  if (dtoClassOf(Type) && isOverHttp && [...pipesOf(route), ...pipes].some(hasOwnSettings)) {
    return "the options of its own CastPipe do NOT apply, since CastModule's runs first. Put them on the class, with @DtoOptions.";
  }
  const hasOtherPipe = pipesAround(parameter, route, globals).some(
    (pipe) => pipe !== OnHandler && !isPipeOf(CastPipe, pipe),
  );
  if (findingsOn(Type).needsClassValidator && isOverHttp && globals.servesHttp && !hasOtherPipe) {
    return `${(Type as Type).name} is NOT checked, since it needs class-validator. Register skipDtos(new ValidationPipe()).`;
  }
  return undefined;
}
