import { Module, type INestApplication, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { CastInterceptor, CastModule, CastPipe, type CastPipeOptions } from 'castchain/nest';
import { onTestFinished } from 'vitest';

export const PLATFORMS = ['express', 'fastify'] as const;
export type Platform = (typeof PLATFORMS)[number];

type SetUp = (app: INestApplication) => unknown;

export function registerBoth(app: INestApplication): void {
  app.useGlobalPipes(new CastPipe()).useGlobalInterceptors(new CastInterceptor());
}

export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class AppModule {}
  return AppModule;
}

/** A logger for Nest, and the warnings and errors that it receives. */
export function recordingLogger() {
  const logged: string[] = [];
  const keep = (message: unknown) => logged.push(String(message));
  return { logged, logger: { log() {}, warn: keep, error: keep } };
}

/** Starts a real application on a free loopback port, for one test. `logged` receives its warnings and errors. */
export async function startApp(metadata: ModuleMetadata, setUp: SetUp = registerBoth, platform: Platform = 'express') {
  const { logged, logger } = recordingLogger();
  const adapter = platform === 'express' ? new ExpressAdapter() : new FastifyAdapter();
  const app = await NestFactory.create(moduleOf(metadata), adapter, { abortOnError: false, logger });
  // Closing an application that failed to start throws that error again.
  onTestFinished(() => app.close().catch(() => {}));
  await setUp(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();

  async function send(path: string, init?: RequestInit) {
    const response = await fetch(url + path, init);
    return { status: response.status, body: JSON.parse(await response.text()) };
  }
  const post = (path: string, json: unknown) =>
    send(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(json) });
  return { app, url, logged, send, post };
}

/** The same with `CastModule`. */
export function startModule(
  metadata: ModuleMetadata,
  { options, setUp = () => {}, platform }: { options?: CastPipeOptions; setUp?: SetUp; platform?: Platform } = {},
) {
  return startApp(
    { ...metadata, imports: [CastModule.forRoot(options), ...(metadata.imports ?? [])] },
    setUp,
    platform,
  );
}

/** Both set-ups that know the route, for tests that hold in either. */
export const SET_UPS = [
  ['CastModule', (metadata: ModuleMetadata, setUp?: SetUp) => startModule(metadata, { setUp })],
  [
    'the pipe and the interceptor',
    (metadata: ModuleMetadata, setUp?: SetUp) => startApp(metadata, (app) => (registerBoth(app), setUp?.(app))),
  ],
] as const;
