import { AsyncLocalStorage } from 'node:async_hooks';
import { shared } from '../chain/shared.js';
import type { AnyClass } from '../chain/values.js';
import type { Route } from './routes.js';

/** Finds the instance of a caster or check class. */
export interface Providers {
  provides(Class: AnyClass): boolean;
  /** A promise of it, where it has yet to be built for the request. */
  instanceOf(Class: AnyClass): unknown;
}

/** What is known of the request or message at hand. Nest shows none of it to a pipe, nor castchain to a caster. */
export interface Visit {
  /** The interceptor has found no fault in it. */
  readonly route?: Route | undefined;
  readonly query?: unknown;
  readonly providers?: Providers | undefined;
}

const visits = shared('nest.visits', () => new AsyncLocalStorage<Visit>());

export const currentVisit = (): Visit => visits.getStore() ?? {};

/** The storage slows every promise of the process once it is used, so callers pass a visit only where one is needed. */
export function during<T>(visit: Visit | undefined, work: () => T): T {
  return visit ? visits.run(visit, work) : work();
}
