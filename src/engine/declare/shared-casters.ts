import type { CasterClass, CasterInterface, CastFn } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import { shared } from '../../chain/shared.js';
import { hasMethod, kindOf, type AnyClass, type DtoClass, type Values } from '../../chain/values.js';
import { cache, type CachedCaster } from '../settings/cache.js';
import { configuration } from '../settings/configuration.js';
import { isSameDeclaration } from '../../data/equality.js';

/** No `args` is not the same as empty ones: only then is the container asked. */
type Identity = Omit<CachedCaster, 'caster'>;

/** A framework's own container, which is asked after the configured one. `configure` neither sets nor resets it. */
export const framework = shared<{ provide?(Class: AnyClass): unknown }>('framework', () => ({}));

/** One instance for each class and equal `constructorArgs`. */
export function classCaster(Class: CasterClass, constructorArgs?: readonly unknown[]): CasterInterface {
  return instanceWith('cast', Class, constructorArgs);
}

/** The same for a class with any one method, which the container may provide too. */
export function instanceWith<Name extends string>(
  method: Name,
  Class: new (...args: never[]) => unknown,
  constructorArgs?: readonly unknown[],
) {
  return share(Class, { kind: 'class', name: Class.name, args: constructorArgs }, () => {
    const provided = constructorArgs
      ? undefined
      : (configuration().container?.(Class as CasterClass) ?? framework.provide?.(Class));
    const instance = provided ?? new Class(...((constructorArgs ?? []) as never[]));
    if (hasMethod(instance, method)) return instance;
    throw new DtoConfigError(
      `needs ${Class.name} to have a ${method} method, but got ${kindOf(instance)} without one.`,
    );
  });
}

/** One closure for each class, method and equal `args`. It calls the method on the instance being filled. */
export function methodCaster(Class: DtoClass, method: string, args: readonly unknown[]): CastFn {
  return share(Class, { kind: 'method', name: `${Class.name}.${method}`, args }, (): CastFn => {
    return (value, { dto }) => ((dto as Values)[method] as (...args: unknown[]) => unknown)(value, ...args);
  });
}

function share<Caster extends object>(owner: AnyClass, identity: Identity, create: () => Caster): Caster {
  let entries = cache.casters.get(owner);
  if (!entries) cache.casters.set(owner, (entries = []));
  const found = entries.find(({ name, args }) => name === identity.name && isSameDeclaration(args, identity.args));
  if (found) return found.caster as Caster;
  const entry = { ...identity, caster: create() };
  entries.push(entry);
  if (cache.compiling > 0) cache.undo.push(() => entries.splice(entries.indexOf(entry), 1));
  return entry.caster;
}
