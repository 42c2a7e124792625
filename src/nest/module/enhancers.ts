import {
  Inject,
  Optional,
  UseInterceptors,
  UsePipes,
  type ArgumentMetadata,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type PipeTransform,
} from '@nestjs/common';
import type { DiscoveryService } from '@nestjs/core';
import { CastPipe, type CastPipeOptions } from '../CastPipe.js';
import { exportDtos, type Responses } from '../output/responses.js';
import { interceptorsOn, pipesOf, routesIn } from '../routes.js';
import { serve } from '../serve.js';
import { currentVisit, during } from '../visit.js';
import type { AppProviders } from './providers.js';

/** The pipe of one application's `CastModule`. */
export class ModulePipe extends CastPipe {
  protected override readonly trustsRoutes = true;

  constructor(
    options: CastPipeOptions | undefined,
    readonly providers: AppProviders,
  ) {
    super(options);
  }

  override transform(value: unknown, parameter: ArgumentMetadata): unknown {
    const { providers } = this;
    const visit = providers.needVisit && !currentVisit().providers ? { ...currentVisit(), providers } : undefined;
    return during(visit, () => super.transform(value, parameter));
  }
}

/**
 * Stands on each handler, since a global enhancer runs outside the handler's own, and does not reach the microservices
 * of a hybrid application or the gateways of Nest 11. Applications share a handler's decorators, so these name only
 * the class, and each application has its own instance. In one without `CastModule` it does nothing.
 */
export class OnHandler implements NestInterceptor<unknown, unknown>, PipeTransform<unknown, unknown> {
  constructor(private readonly pipe?: ModulePipe) {}

  transform(value: unknown, parameter: ArgumentMetadata): unknown {
    return this.pipe ? this.pipe.transform(value, parameter) : value;
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Responses | Promise<Responses> {
    if (!this.pipe) return next.handle();
    if (!this.pipe.providers.needVisit) return serve(context, next, exportDtos);
    return this.pipe.providers.forRequest(context).then((providers) => serve(context, next, exportDtos, providers));
  }
}
Inject(ModulePipe)(OnHandler, undefined, 0);
Optional()(OnHandler, undefined, 0);

/** Runs before Nest binds any handler, which `connectMicroservice` does before the first lifecycle hook. */
export function attachToHandlers(discovery: DiscoveryService, pipe: ModulePipe): void {
  for (const route of routesIn(discovery)) {
    const { Controller, method, handler, host } = route;
    const decorate = (decorator: MethodDecorator) =>
      decorator(Controller.prototype as object, method, { value: handler });
    if (!interceptorsOn(handler).includes(OnHandler)) decorate(UseInterceptors(OnHandler));
    const takesMessages = route.transport === 'rpc' || route.transport === 'ws';
    if (takesMessages && !pipesOf(route).includes(OnHandler)) decorate(UsePipes(OnHandler));
    if (!host?.injectables.has(OnHandler))
      host?.addInjectable({ provide: OnHandler, useValue: new OnHandler(pipe) }, 'interceptor');
  }
}
