import { Scope, type ExecutionContext, type Type } from '@nestjs/common';
import { ContextIdFactory, type ContextId, type DiscoveryService, type ModuleRef } from '@nestjs/core';
import { DtoConfigError } from '../../chain/errors.js';
import { hasMethod, isObject, type AnyClass, type Values } from '../../chain/values.js';
import { framework } from '../../engine/declare/shared-casters.js';
import { clearCache } from '../../engine/settings/cache.js';
import type { Providers } from '../visit.js';
import { running, standInFor } from './stand-in.js';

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
      else {
        const instance = scope === Scope.TRANSIENT ? await this.resolve(token as Type) : this.instanceOf(token as Type);
        this.instances.set(token as AnyClass, instance);
      }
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
    // Until the start, Nest may hold only a placeholder, which must not be kept.
    return this.instances.get(Class) ?? this.moduleRef.get(Class as Type, { strict: false });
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
