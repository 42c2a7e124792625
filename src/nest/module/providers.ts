import { Scope, type ExecutionContext, type Type } from '@nestjs/common';
import { ContextIdFactory, type ContextId, type DiscoveryService, type ModuleRef } from '@nestjs/core';
import { DtoConfigError } from '../../chain/errors.js';
import { shared } from '../../chain/shared.js';
import { hasMethod, isObject, type AnyClass, type Values } from '../../chain/values.js';
import { framework } from '../../engine/declare/shared-casters.js';
import { clearCache } from '../../engine/settings/cache.js';
import { currentVisit, type Providers } from '../visit.js';

const running = shared('nest.applications', () => new Set<Providers>());

/** The caster and check classes that one application provides. */
export class AppProviders implements Providers {
  private readonly instances = new Map<AnyClass, unknown>();
  private readonly scoped = new Set<AnyClass>();
  private readonly provided = new Map<AnyClass, boolean>();

  constructor(
    private readonly moduleRef: ModuleRef,
    private readonly discovery: DiscoveryService,
  ) {
    running.add(this);
    framework.provide = standInFor;
    // A class that was compiled earlier has built its casters itself.
    clearCache();
  }

  /** Scopes are known only once every provider is built. */
  async start(): Promise<void> {
    for (const { token } of this.discovery.getProviders()) {
      if (typeof token !== 'function' || !['cast', 'test'].some((name) => hasMethod(token.prototype, name))) continue;
      const { scope } = this.moduleRef.introspect(token as Type);
      if (scope === Scope.REQUEST) this.scoped.add(token as AnyClass);
      else if (scope === Scope.TRANSIENT) this.instances.set(token as AnyClass, await this.resolve(token as AnyClass));
    }
  }

  stop(): void {
    running.delete(this);
    clearCache();
  }

  /** Casters would find the wrong instance, or none, unless they are told whose request it is. */
  get needVisit(): boolean {
    return running.size > 1 || this.scoped.size > 0;
  }

  provides(Class: AnyClass): boolean {
    const isProvided = this.provided.get(Class) ?? this.discovery.getProviders().some(({ token }) => token === Class);
    this.provided.set(Class, isProvided);
    return isProvided;
  }

  instanceOf(Class: AnyClass): unknown {
    if (this.scoped.has(Class)) {
      throw new DtoConfigError(`${Class.name} is request-scoped, so it casts only while a handler serves a request.`);
    }
    if (!this.instances.has(Class)) this.instances.set(Class, this.moduleRef.get(Class as Type, { strict: false }));
    return this.instances.get(Class);
  }

  /** The same providers, with the request-scoped ones of this request. */
  async forRequest(context: ExecutionContext): Promise<Providers> {
    if (this.scoped.size === 0) return this;
    const id = this.contextIdOf(requestOf(context));
    const ready = new Map<AnyClass, () => unknown>();
    // Nest builds a provider asynchronously, which a step that does not wait could not ask for.
    for (const Class of [...this.scoped].filter(castsAtOnce)) {
      const rethrow = (cause: unknown) => () => {
        throw new DtoConfigError(`${Class.name} could not be built for this request: ${String(cause)}`, undefined, {
          cause,
        });
      };
      ready.set(Class, await this.resolve(Class, id).then((instance) => () => instance, rethrow));
    }
    return {
      provides: (Class) => this.provides(Class),
      instanceOf: (Class) =>
        this.scoped.has(Class) ? (ready.get(Class)?.() ?? this.resolve(Class, id)) : this.instanceOf(Class),
    };
  }

  private resolve(Class: AnyClass, id?: ContextId): Promise<unknown> {
    return this.moduleRef.resolve(Class as Type, id, { strict: false });
  }

  /** A request has an id of its own only if its controller is request-scoped too. */
  private contextIdOf(request: Values): ContextId {
    const id = ContextIdFactory.getByRequest(request, ['raw', 'req']);
    if (id !== ContextIdFactory.getByRequest(request, ['raw', 'req']))
      this.moduleRef.registerRequestByContextId(request, id);
    return id;
  }
}

function castsAtOnce({ prototype }: { prototype: unknown }): boolean {
  return hasMethod(prototype, 'cast') && Reflect.get(prototype.cast, Symbol.toStringTag) !== 'AsyncFunction';
}

/** What Nest injects as `REQUEST` or `CONTEXT`. */
function requestOf(context: ExecutionContext): Values {
  const [first, second, third] = context.getArgs<unknown[]>();
  const transport = context.getType<string>();
  const request = transport === 'rpc' ? { data: first, context: second } : transport === 'graphql' ? third : first;
  return isObject(request) ? request : {};
}

/** A class is compiled once for the process, so its steps get a stand-in that finds the provider on each call. */
function standInFor(Class: AnyClass, method: string): object | undefined {
  const { providers: asking } = currentVisit();
  const isProvided = [...running].some((app) => app.provides(Class));
  if (running.size > 0 && !(asking ? asking.provides(Class) : isProvided)) refuseIfInjected(Class);
  if (!isProvided) return undefined;

  let own: unknown;
  const instanceNow = () => {
    const providers = currentVisit().providers ?? soleProviderOf(Class);
    if (providers?.provides(Class)) return providers.instanceOf(Class);
    refuseIfInjected(Class);
    return (own ??= new (Class as Type)());
  };
  const call = (instance: unknown, args: unknown[]): unknown => {
    if (instance instanceof Promise) return instance.then((built) => call(built, args));
    if (hasMethod(instance, method)) return (instance[method] as (...args: unknown[]) => unknown)(...args);
    throw new DtoConfigError(`The provider of ${Class.name} has no ${method} method.`);
  };
  return {
    [method]: (...args: unknown[]) => call(instanceNow(), args),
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
