import { lineageOf, type AnyClass } from '../chain/values.js';

// Nest keeps these keys and numbers out of its main entry. They are the same in versions 11 and 12.
export const PARAMETER_TYPES = 'design:paramtypes';
const ROUTE_ARGUMENTS = '__routeArguments__';
const PIPES = '__pipes__';
const PLACES: Record<string, Place | undefined> = { 3: 'body', 4: 'query', 5: 'path' };

type Place = 'body' | 'query' | 'path';

interface RouteArgument {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
  readonly schema?: unknown;
}

/** A `@Body()`, `@Query()` or `@Param()` of a route handler. */
export interface RouteParameter {
  readonly place: Place;
  /** Set where the decorator picks one key. */
  readonly key: string | undefined;
  readonly Type: unknown;
  readonly pipes: readonly unknown[];
}

export function parameterTypesOf(prototype: object, method: string | symbol): readonly unknown[] {
  return (Reflect.getMetadata(PARAMETER_TYPES, prototype, method) as unknown[] | undefined) ?? [];
}

/** Leaves out those with a `schema`, which Nest 12 checks and describes by itself. */
export function parametersOf(Controller: AnyClass, method: string): RouteParameter[] {
  const all = (Reflect.getMetadata(ROUTE_ARGUMENTS, Controller, method) ?? {}) as Record<string, RouteArgument>;
  return Object.entries(all).flatMap(([id, { index, data, pipes = [], schema }]) => {
    const place = PLACES[id.slice(0, id.indexOf(':'))];
    if (!place || schema !== undefined) return [];
    return {
      place,
      key: data || undefined,
      Type: parameterTypesOf(Controller.prototype as object, method)[index],
      pipes,
    };
  });
}

/** What `@UsePipes` put on a handler or controller: classes and instances. */
export function pipesOn(target: object): readonly unknown[] {
  return (Reflect.getMetadata(PIPES, target) as unknown[] | undefined) ?? [];
}

/** Inherited ones too. It reads descriptors, so that no getter runs. */
export function methodsOf(Controller: AnyClass): Map<string, object> {
  const members = lineageOf(Controller)
    .reverse()
    .flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype)));
  const methods = members.filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function');
  return new Map(methods.map(([name, { value }]) => [name, value as object]));
}

/** A decorator may have replaced the method with a function of another name. */
export function methodNameOf(Controller: AnyClass, handler: { readonly name: string }): string {
  if (Reflect.get(Controller.prototype as object, handler.name) === handler) return handler.name;
  return [...methodsOf(Controller)].find(([, method]) => method === handler)?.[0] ?? handler.name;
}
