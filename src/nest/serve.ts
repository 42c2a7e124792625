import type { CallHandler, ExecutionContext } from '@nestjs/common';
import { noteBody, type HttpRequest } from './input/bodies.js';
import { findingsOn } from './guards/classes.js';
import { refuseUncheckedInput } from './guards/route.js';
import { dtoClassOf } from './input/lists.js';
import { isGraphqlType } from './neighbours/graphql.js';
import { convertYields, mapResponses, type Responses } from './output/responses.js';
import { routeBehind, type Route, type RouteParameter } from './routes.js';
import { currentVisit, during, type Providers } from './visit.js';

interface CheckedRoute {
  readonly route: Route;
  /** The pipe would treat one of its parameters wrongly without knowing the route. */
  readonly needsVisit: boolean;
}

const checkedRoutes = new WeakMap<object, CheckedRoute[]>();

/** Checks the route, prepares the pipe, and converts what the handler gives. */
export function serve(
  context: ExecutionContext,
  next: CallHandler<unknown>,
  convert: (response: unknown) => unknown,
  providers: Providers | undefined = currentVisit().providers,
): Responses {
  const { route, needsVisit } = checkedRouteOf(context);
  const request = route.transport === 'http' ? context.switchToHttp().getRequest<HttpRequest>() : undefined;
  if (request) noteBody(request);
  // A handler may call into the application again, and that call must not inherit its route.
  const visit =
    needsVisit || providers || currentVisit().route ? { route, query: request?.query, providers } : undefined;
  const responses = during(visit, () => next.handle());
  // GraphQL reads a result's fields by their own names, and writes them by its schema.
  if (route.transport === 'graphql') return responses;
  const convertOne = (response: unknown) => during(visit, () => convert(response));
  return mapResponses(responses, request ? (response) => convertYields(response, convertOne) : convertOne);
}

function checkedRouteOf(context: ExecutionContext): CheckedRoute {
  const handler = context.getHandler();
  const others = checkedRoutes.get(handler) ?? [];
  const known = others.find(
    ({ route }) => route.Controller === context.getClass() && route.transport === context.getType(),
  );
  if (known) return known;
  const route = routeBehind(context);
  refuseUncheckedInput(route);
  const checked = { route, needsVisit: route.parameters.some((one) => dependsOnRoute(one, route)) };
  checkedRoutes.set(handler, [...others, checked]);
  return checked;
}

function dependsOnRoute({ Type, key, place, schema }: RouteParameter, { transport }: Route): boolean {
  const Class = dtoClassOf(Type);
  if (findingsOn(Type).fault !== undefined || (Class && isGraphqlType(Class))) return true;
  const isCast = Class !== undefined || schema !== undefined || (Type === Array && place === 'body');
  return isCast && (key !== undefined || transport !== 'http');
}
