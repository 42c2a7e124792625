import { Module, type INestApplication, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CastInterceptor, CastPipe } from 'castchain/nest';
import { onTestFinished } from 'vitest';

export function registerBoth(app: INestApplication): void {
  app.useGlobalPipes(new CastPipe()).useGlobalInterceptors(new CastInterceptor());
}

/** Starts a real application on a free loopback port, for one test. `logged` receives its warnings and errors. */
export async function startApp(metadata: ModuleMetadata, setUp: (app: INestApplication) => unknown = registerBoth) {
  @Module(metadata)
  class AppModule {}

  const logged: string[] = [];
  const keep = (message: unknown) => logged.push(String(message));
  const app = await NestFactory.create(AppModule, {
    abortOnError: false,
    logger: { log() {}, warn: keep, error: keep },
  });
  onTestFinished(() => app.close());
  setUp(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();

  async function send(path: string, init?: RequestInit) {
    const response = await fetch(url + path, init);
    return { status: response.status, body: JSON.parse(await response.text()) };
  }
  const post = (path: string, json: unknown) =>
    send(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(json) });
  return { app, logged, send, post };
}
