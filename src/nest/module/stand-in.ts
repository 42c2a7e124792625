import type { Type } from '@nestjs/common';
import { DtoConfigError } from '../../chain/errors.js';
import { shared } from '../../chain/shared.js';
import { hasMethod, type AnyClass, type Values } from '../../chain/values.js';
import { currentVisit, type Providers } from '../visit.js';

/** The providers of each application that is running. Tests often have several. */
export const running = shared('nest.applications', () => new Set<Providers>());

/** A class is compiled once for the process, so its steps get a stand-in that finds the provider on each call. */
export function standInFor(Class: AnyClass): object | undefined {
  const { providers: asking } = currentVisit();
  const isProvided = [...running].some((app) => app.provides(Class));
  if (running.size > 0 && !(asking ? asking.provides(Class) : isProvided)) refuseIfInjected(Class);
  if (!isProvided) return undefined;

  let own: unknown;
  const instanceNow = () => {
    const providers = currentVisit().providers ?? soleProviderOf(Class);
    if (providers?.provides(Class)) return providers.instanceOf(Class);
    refuseIfInjected(Class);
    return (own ??= new (Class as Type<unknown>)());
  };
  const call = (instance: unknown, method: string, args: unknown[]): unknown => {
    if (instance instanceof Promise) return instance.then((built) => call(built, method, args));
    if (hasMethod(instance, method)) return (instance[method] as (...args: unknown[]) => unknown)(...args);
    throw new DtoConfigError(`The provider of ${Class.name} has no ${method} method.`);
  };
  return {
    cast: (...args: unknown[]) => call(instanceNow(), 'cast', args),
    test: (...args: unknown[]) => call(instanceNow(), 'test', args),
    get schema() {
      try {
        return (instanceNow() as Values).schema;
      } catch {
        // A request-scoped provider has no instance to ask. The call itself reports any other fault.
        return undefined;
      }
    },
  };
}

function soleProviderOf(Class: AnyClass): Providers | undefined {
  const [app, another] = [...running].filter((one) => one.provides(Class));
  if (!another) return app;
  throw new DtoConfigError(
    `Several running applications provide ${Class.name}, and this call belongs to no request. Close the others first.`,
  );
}

function refuseIfInjected(Class: AnyClass): void {
  const isInjected = Class.length > 0 && Reflect.hasMetadata('design:paramtypes', Class);
  if (isInjected)
    throw new DtoConfigError(`needs ${Class.name} among the providers of a module, since it has dependencies.`);
}
