import type { INestApplication, Type } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { describeDtos } from 'castchain/nest';
import { expect } from 'vitest';
import { startApp } from '../app.js';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: unknown) => ({ content: { 'application/json': { schema } } });

/** Every document must resolve its references, and make swagger warn of nothing. */
export async function documentOf(Routes: Type, setUp?: (app: INestApplication) => unknown) {
  const { app, logged, post, send } = await startApp({ controllers: [Routes] }, setUp);
  describeDtos(app);
  const text = JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build()));
  const { paths, components } = JSON.parse(text);
  const known = Object.keys(components.schemas).map((name) => ref(name).$ref);
  for (const [, target] of text.matchAll(/"\$ref":"([^"]*)"/g)) expect(known).toContain(target);
  expect(text).not.toContain('"definitions"');
  expect(logged).toEqual([]);
  return { paths, schemas: components.schemas, post, send };
}
