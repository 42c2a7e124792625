import type { ExecutionContext } from '@nestjs/common';
import { MetadataScanner, type DiscoveryService } from '@nestjs/core';
import { type AnyClass, type Values } from '../chain/values.js';
import { isDtoClass } from '../engine/declare/declarations.js';
import { listTypeOf } from './input/lists.js';
import { argumentTypeOf } from './neighbours/graphql.js';

// Nest keeps these keys and numbers out of its main entry. They are the same in versions 11 and 12.
export const PARAMETER_TYPES = 'design:paramtypes';
const ROUTE_ARGUMENTS = '__routeArguments__';
const FIELD_RESOLVER = 'graphql:resolve_property';
const HANDLER_MARKS = {
  http: ['method'],
  rpc: ['microservices:pattern'],
  ws: ['websockets:message_mapping'],
  graphql: ['graphql:resolver_type', FIELD_RESOLVER],
};
const HTTP_PLACES: Record<string, Place | undefined> = { 3: 'body', 4: 'query', 5: 'path', 6: 'header', 10: 'host' };
const PAYLOAD = '3';
/** Where the payload goes in a handler that decorates no parameter. */
const PAYLOAD_INDEXES: Record<string, number | undefined> = { rpc: 0, ws: 1 };

/** A message's payload and a GraphQL argument count as a body, as they do for Nest's pipes. */
type Place = 'body' | 'query' | 'path' | 'header' | 'host';

interface RouteArgument {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
}

/** A parameter that takes input from outside. */
export interface RouteParameter {
  readonly place: Place;
  /** Set where the decorator picks one key. */
  readonly key: string | undefined;
  readonly Type: unknown;
  /** Only the GraphQL decorator names the type, so a pipe is not told it. */
  readonly isTypeLost: boolean;
  readonly pipes: readonly unknown[];
  /** Nest 12 checks and describes such a parameter by itself. */
  readonly schema: unknown;
}

/** A method of a controller, gateway or resolver that serves requests or messages. */
export interface Route {
  readonly Controller: AnyClass;
  readonly method: string;
  readonly handler: object;
  /** As `ExecutionContext.getType` names it. */
  readonly transport: string;
  readonly parameters: readonly RouteParameter[];
}

type Wrapper = ReturnType<DiscoveryService['getProviders']>[number];

export function listAt<Item = unknown>(key: string, target: object): readonly Item[] {
  return (Reflect.getMetadata(key, target) as Item[] | undefined) ?? [];
}

/** What `@UsePipes` put on the controller and the handler: classes and instances. */
export const pipesOf = ({ Controller, handler }: Route) =>
  [Controller, handler].flatMap((one) => listAt('__pipes__', one));

/** Whether `@UseFilters` on the controller or the handler names a filter that asks for this kind of exception. */
export function hasFilterFor({ Controller, handler }: Route, exception: object): boolean {
  return [Controller, handler]
    .flatMap((one) => listAt<object>('__exceptionFilters__', one))
    .flatMap((filter) =>
      listAt<AnyClass>('__filterCatchExceptions__', typeof filter === 'function' ? filter : filter.constructor),
    )
    .some((Caught) => exception instanceof Caught);
}

export const interceptorsOn = (handler: object) => listAt('__interceptors__', handler);

/** Nest runs no pipe on `@Headers()` and `@HostParam()`. */
export const isPiped = (place: Place): place is 'body' | 'query' | 'path' => place !== 'header' && place !== 'host';

export const isFieldResolver = ({ handler }: Route): boolean => Reflect.hasMetadata(FIELD_RESOLVER, handler);

export const placeOf = ({ Controller, method }: Route) => ({ className: Controller.name, field: method });

export function parameterTypesOf(prototype: object, method: string | symbol): readonly unknown[] {
  return (Reflect.getMetadata(PARAMETER_TYPES, prototype, method) as unknown[] | undefined) ?? [];
}

/** Every route of an application, each with the module that holds it. */
export function routesIn(discovery: DiscoveryService): (Route & Pick<Wrapper, 'host'>)[] {
  return [...discovery.getControllers(), ...discovery.getProviders()].flatMap(({ metatype, inject, host }) => {
    const isClass = !inject && metatype?.prototype !== undefined;
    return isClass ? routesOf(metatype as AnyClass).map((route) => ({ ...route, host })) : [];
  });
}

function routesOf(Controller: AnyClass): Route[] {
  return methodsOf(Controller).flatMap(([method, handler]) =>
    Object.entries(HANDLER_MARKS)
      .filter(([, marks]) => marks.some((mark) => Reflect.hasMetadata(mark, handler)))
      .map(([transport]) => routeOf(Controller, method, handler, transport)),
  );
}

export function routeBehind(context: ExecutionContext): Route {
  const Controller = context.getClass<unknown>();
  const handler = context.getHandler();
  // A decorator may have replaced the method with a function of another name.
  const method = methodsOf(Controller).find(([, one]) => one === handler)?.[0] ?? handler.name;
  return routeOf(Controller, method, handler, context.getType());
}

function methodsOf(Controller: AnyClass): [name: string, method: object][] {
  const prototype = Controller.prototype as Values;
  return new MetadataScanner().getAllMethodNames(prototype).map((name) => [name, prototype[name] as object]);
}

function routeOf(Controller: AnyClass, method: string, handler: object, transport: string): Route {
  const types = parameterTypesOf(Controller.prototype as object, method);
  const parameters = argumentsOf(Controller, method, transport).flatMap(([id, { index, data, pipes = [], schema }]) => {
    const [kind = ''] = id.split(':');
    const place = transport === 'http' ? HTTP_PLACES[kind] : kind === PAYLOAD ? 'body' : undefined;
    if (!place) return [];
    const reflected = types[index];
    const isVague = transport === 'graphql' && (reflected === Array || reflected === Object);
    const Lost = isVague ? graphqlDtoAt(Controller, method, index) : undefined;
    return { place, key: data || undefined, Type: Lost ?? reflected, isTypeLost: Lost !== undefined, pipes, schema };
  });
  return { Controller, method, handler, transport, parameters };
}

function argumentsOf(Controller: AnyClass, method: string, transport: string): [id: string, RouteArgument][] {
  const decorated = Reflect.getMetadata(ROUTE_ARGUMENTS, Controller, method) as
    Record<string, RouteArgument> | undefined;
  if (decorated) return Object.entries(decorated);
  const index = PAYLOAD_INDEXES[transport];
  return index === undefined ? [] : [[PAYLOAD, { index }]];
}

/** The DTO, or list of DTOs, in `@Args('items', { type: () => [Item] })`. */
function graphqlDtoAt(Resolver: AnyClass, method: string, index: number): AnyClass | undefined {
  const { Type, depth } = argumentTypeOf(Resolver, method, index);
  if (!isDtoClass(Type) || depth > 1) return undefined;
  return depth === 0 ? Type : listTypeOf(Type);
}
