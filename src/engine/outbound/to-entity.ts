import { DtoConfigError } from '../../chain/errors.js';
import { isObject, kindOf, type Values } from '../../chain/values.js';
import { callOf } from '../plan/context.js';
import { findMember } from '../plan/field.js';
import { methodFor } from '../plan/keys.js';
import { fieldNamed, planOfInstance } from '../plan/plan.js';
import { orThrow } from '../plan/report.js';
import type { Field, Way } from '../plan/types.js';
import type { OutboundOptions } from '../settings/options.js';
import { exportRoot } from './json-safe.js';

/** The options of `toEntity`. It writes every group, under field names. */
export type EntityOptions<Name extends string = string> = Omit<OutboundOptions<Name>, 'keyType' | 'groups'>;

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
  const call = callOf(plan, options, STORE);
  const values = orThrow(exportRoot(call, dto), call, 'outbound');
  const entity: unknown = typeof target === 'function' && target.prototype ? new target() : target;
  if (!isObject(entity)) throw new DtoConfigError(`toEntity needs a class or an object, got ${kindOf(target)}.`, plan);
  // Every write is planned first, so that a mistake leaves the entity as it was.
  const writes = Object.entries(values).map(([name, value]) => plannedWrite(entity, fieldNamed(plan, name), value));
  for (const write of writes) write?.();
  return entity as Entity;
}

function plannedWrite(entity: Values, { name, computed, place }: Field, value: unknown): (() => unknown) | undefined {
  const setter = methodFor(entity, 'set', name);
  if (setter) return () => (entity[setter] as (value: unknown) => unknown)(value);
  const member = findMember(entity, name);
  if (member ? member.set !== undefined || member.writable : Object.isExtensible(entity))
    return () => (entity[name] = value);
  // The entity computes it too.
  if (computed) return undefined;
  throw new DtoConfigError(
    'the entity has no setter for it and cannot be assigned. Add one, or pass the fields option.',
    place,
  );
}
