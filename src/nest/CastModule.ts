import { Inject, Optional, type DynamicModule, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import {
  APP_INTERCEPTOR,
  APP_PIPE,
  ApplicationConfig,
  DiscoveryService,
  HttpAdapterHost,
  ModuleRef,
  ModulesContainer,
} from '@nestjs/core';
import { DtoConfigError, locating } from '../chain/errors.js';
import { checkOptions } from '../chain/options.js';
import { clearCache } from '../engine/settings/cache.js';
import { CastInterceptor } from './CastInterceptor.js';
import { PIPE_RULES, type CastPipeOptions } from './CastPipe.js';
import { attachToHandlers, ModulePipe } from './module/enhancers.js';
import { AppProviders } from './module/providers.js';
import { checkAtStartUp } from './module/start-up.js';
import { routesIn } from './routes.js';
import { during } from './visit.js';

/**
 * Sets castchain up for a whole application: it casts input, exports returned DTOs, lets caster and check classes be
 * providers, and stops the start-up for a route that would go unchecked.
 *
 * @example
 * \@Module({ imports: [CastModule.forRoot({ unknownKeys: 'reject' })] })
 * export class AppModule {}
 */
export class CastModule {
  /** @internal */
  constructor(pipe?: object) {
    if (!pipe) throw new DtoConfigError('CastModule does nothing by itself. Import CastModule.forRoot().');
  }

  /** Import it once, in the root module. The options are those of `fromArray`, and `exceptionFactory`. */
  static forRoot(options: CastPipeOptions = {}): DynamicModule {
    locating(undefined, 'CastModule.forRoot', () => checkOptions(options, PIPE_RULES));
    const createPipe = (moduleRef: ModuleRef, modules: ModulesContainer) => {
      const discovery = new DiscoveryService(modules);
      const pipe = new ModulePipe(options, new AppProviders(moduleRef, discovery));
      attachToHandlers(discovery, pipe);
      return pipe;
    };
    return {
      module: CastModule,
      global: true,
      providers: [
        { provide: ModulePipe, useFactory: createPipe, inject: [ModuleRef, ModulesContainer] },
        { provide: APP_PIPE, useExisting: ModulePipe },
        { provide: APP_INTERCEPTOR, useValue: new CastInterceptor() },
        {
          provide: 'castchain.lifecycle',
          useFactory: lifecycleOf,
          inject: [ModulePipe, ModulesContainer, ApplicationConfig, HttpAdapterHost],
        },
      ],
      exports: [ModulePipe],
    };
  }
}
Inject(ModulePipe)(CastModule, undefined, 0);
Optional()(CastModule, undefined, 0);

function lifecycleOf(
  { providers }: ModulePipe,
  modules: ModulesContainer,
  config: ApplicationConfig,
  adapterHost: HttpAdapterHost,
): OnModuleInit & OnApplicationShutdown {
  return {
    async onModuleInit() {
      try {
        await providers.start();
        const pipes = [...config.getGlobalPipes(), ...config.getGlobalRequestPipes()];
        const globals = { pipes, servesHttp: Boolean(adapterHost.httpAdapter) };
        // Compiled afresh, a class shows the providers that this application lacks and another has.
        clearCache();
        const routes = routesIn(new DiscoveryService(modules));
        during(providers.needVisit ? { providers } : undefined, () => checkAtStartUp(routes, globals));
      } catch (error) {
        providers.stop();
        throw error;
      }
    },
    onApplicationShutdown: () => providers.stop(),
  };
}
