import { DtoConfigError } from '../../chain/errors.js';
import { isObject, kindOf } from '../../chain/values.js';
import { planOfInstance } from '../plan/plan.js';
import { orThrow } from '../plan/report.js';
import { scopeOf, scopeWith } from '../plan/scope.js';
import type { Scope, Way } from '../plan/types.js';
import type { OutboundOptions } from '../settings/options.js';
import { entityWriterOf, type EntityWriter } from './entity-writer.js';
import { exportRoot } from './json-safe.js';
import type { PatchWriter } from './patch.js';

/** The options of `toEntity`. It writes every group, under field names. */
export type EntityOptions<Name extends string = string> = Omit<OutboundOptions<Name>, 'keyType' | 'groups'> & {
  /** With `false`, properties are assigned and no method such as `setTags()` is called. */
  setters?: boolean;
  /** Whether nested DTOs are merged into the entity's. Default: those that were loaded with this option are. */
  deepPartial?: boolean;
};

const STORE: Way = { forStorage: true, revealsSecrets: true, keepsObjects: true };

/**
 * Runs the outbound chains and writes the results to a new or given entity, through `setName()` where it has one.
 * Dates and value objects stay as they are, secrets are revealed or encrypted, and unset fields are not written.
 */
export function toEntity<Entity extends object>(
  dto: object,
  target: (new () => Entity) | Entity,
  options?: EntityOptions,
): Entity {
  const plan = planOfInstance(dto);
  const { scope, writePatches, write } = routeOf(scopeOf(plan, options));
  const call = { scope, given: options, depth: 1 };
  const entity: unknown = typeof target === 'function' && target.prototype ? new target() : target;
  if (!isObject(entity)) throw new DtoConfigError(`toEntity needs a class or an object, got ${kindOf(target)}.`, plan);
  write(writePatches?.(call, dto, entity) ?? orThrow(exportRoot(call, dto), call, 'outbound'), entity);
  return entity as Entity;
}

/** What depends only on the class and the options. */
interface Route {
  readonly scope: Scope;
  readonly writePatches: PatchWriter | undefined;
  readonly write: EntityWriter;
}

const routes = /* @__PURE__ */ new WeakMap<Scope, Route>();

function routeOf(asked: Scope): Route {
  let route = routes.get(asked);
  if (!route) {
    const { plan, options } = asked;
    const writePatches = plan.fields.find((field) => field.writePatches)?.writePatches as Route['writePatches'];
    route = { scope: scopeWith(asked, STORE), writePatches, write: entityWriterOf(asked, options.setters) };
    routes.set(asked, route);
  }
  return route;
}
