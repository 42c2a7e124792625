import { DefaultValuePipe, ParseArrayPipe, ValidationPipe } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import type { AnyClass } from '../../chain/values.js';
import { dtoNameOf, isDtoClass } from '../../engine/declare/declarations.js';
import { CastPipe } from '../CastPipe.js';
import { LIST_ADVICE } from '../input/lists.js';
import { validatedFieldsOf } from '../neighbours/class-validator.js';
import { isPiped, pipesOf, placeOf, type Route, type RouteParameter } from '../routes.js';
import { findingsOn } from './classes.js';

/** Nest takes a pipe as an instance or as its class. */
export const isPipeOf = (Pipe: AnyClass, pipe: unknown): boolean =>
  pipe === Pipe || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof Pipe;

/** Of these pipes it is known what they check. Any other is taken at its word. */
const mayCheckAnything = (pipe: unknown) =>
  ![CastPipe, ValidationPipe, ParseArrayPipe, DefaultValuePipe].some((Pipe) => isPipeOf(Pipe, pipe));

/** Throws if a route takes input that its types say is checked, and that nothing checks. */
export function refuseUncheckedInput(route: Route): void {
  for (const parameter of route.parameters) {
    if (parameter.schema !== undefined || !isPiped(parameter.place)) continue;
    if (parameter.pipes.some(mayCheckAnything)) continue;
    const fault = listFault(parameter, route) ?? pipeFault(parameter, route) ?? findingsOn(parameter.Type).fault;
    if (fault) throw new DtoConfigError(fault, placeOf(route));
  }
}

function listFault({ place, key, Type, pipes }: RouteParameter, route: Route): string | undefined {
  if (route.transport !== 'http' || place !== 'body' || key !== undefined || Type !== Array) return undefined;
  const isChecked =
    pipes.some((pipe) => !isPipeOf(CastPipe, pipe)) || pipesOf(route).some((pipe) => isPipeOf(ParseArrayPipe, pipe));
  return isChecked ? undefined : `nothing checks this @Body() list. ${LIST_ADVICE}`;
}

/** These pipes name a class of their own, and check it with class-validator alone. */
function pipeFault({ Type, pipes }: RouteParameter, route: Route): string | undefined {
  const all = [...pipes, ...(Type === Array ? pipesOf(route) : [])];
  for (const pipe of all) {
    const isList = pipe instanceof ParseArrayPipe;
    if (!isList && !(pipe instanceof ValidationPipe)) continue;
    const { options, expectedType } = pipe as unknown as { options?: { items?: unknown }; expectedType?: unknown };
    const Named = isList ? options?.items : expectedType;
    if (Named === Type) continue;
    if (!isDtoClass(Named)) {
      const { fault } = findingsOn(Named);
      if (fault) return fault;
    } else if (validatedFieldsOf(Named).length === 0) {
      const name = dtoNameOf(Named);
      const advice = isList ? `Write @ListBody(${name}).` : `Give the parameter the type ${name}.`;
      return `${isList ? 'ParseArrayPipe' : 'ValidationPipe'} cannot check the castchain class ${name}. ${advice}`;
    }
  }
  return undefined;
}
