import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { INestApplication } from '@nestjs/common';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { devTool } from './support/checkout.js';
import { installProject, makeScratch, removeScratch } from './support/project.js';
import { run } from './support/run.js';

const NEST = ['common', 'core', 'platform-express', 'microservices', 'swagger'].map((name) => `@nestjs/${name}@11`);
const NEIGHBOURS = ['rxjs@7', 'class-validator@0.14', 'class-transformer@0.5', '@types/node@20'];
const FILES = ['app.cts', 'half-migrated.cts'];
const COMPILER_OPTIONS =
  '--strict --skipLibCheck --target es2022 --module node16 --experimentalDecorators --emitDecoratorMetadata';

const folder = makeScratch();
let app: INestApplication | undefined;
let url: string;

beforeAll(async () => {
  await installProject(folder, [inject('tarball'), ...NEST, ...NEIGHBOURS]);
  for (const file of FILES) copyFileSync(new URL(`nest-11/${file}`, import.meta.url), join(folder, file));
  await run(devTool('tsc'), [...FILES, ...COMPILER_OPTIONS.split(' ')], folder);
  const { start } = createRequire(import.meta.url)(join(folder, 'app.cjs'));
  app = await start();
  url = await app!.getUrl();
});

afterAll(async () => {
  await app?.close();
  removeScratch(folder);
});

async function send(path: string, init?: RequestInit) {
  const response = await fetch(new URL(path, url), init);
  return { status: response.status, body: JSON.parse(await response.text()) };
}

const post = (path: string, json: unknown) =>
  send(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(json) });

test('a body is cast, and leaves by its outbound chains', async () => {
  expect(await post('/shop', { categories: [{ name: ' tea ' }], admin: true })).toEqual({
    status: 201,
    body: { categories: [{ name: 'TEA', children: [] }] },
  });
});

test('bad or missing input is a 400 without the values', async () => {
  const refused = await post('/search', { ids: ['hunter2'] });
  expect(refused).toMatchObject({ status: 400, body: { issues: [{ path: ['ids', 0], code: 'invalid_number' }] } });
  expect(JSON.stringify(refused)).not.toContain('hunter2');
  expect((await send('/shop', { method: 'POST' })).status).toBe(400);
});

test('queries and forms give a list from one value, and JSON does not', async () => {
  expect((await send('/search/7?ids=4&token=t')).body).toEqual({ params: { id: 7 }, found: [{ ids: [4] }] });
  expect((await send('/search', { method: 'POST', body: new URLSearchParams('ids=4') })).body).toEqual({ ids: [4] });
  expect((await post('/search', { ids: '4' })).status).toBe(400);
});

test('a list body is checked or refused', async () => {
  expect((await post('/categories', [{ name: 'tea' }])).body).toEqual([{ name: 'TEA', children: [] }]);
  expect((await post('/categories', [{ name: 'tea' }, {}])).body.issues).toMatchObject([{ path: [1, 'name'] }]);
  expect((await post('/bare', [{}])).status).toBe(500);
  expect((await post('/ids', { ids: ['a'] })).body).toEqual(['a']);
});

test('a mistake in a declaration is a 500', async () => {
  expect((await post('/broken', { part: {} })).status).toBe(500);
});

test('swagger shows the fields', async () => {
  const { paths, components } = (await send('/api-json')).body;
  const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const json = (schema: unknown) => ({ content: { 'application/json': { schema } } });
  const listOf = (name: string) => ({ type: 'array', items: ref(name) });
  expect(paths['/shop'].post).toMatchObject({
    requestBody: json(ref('ShopDtoInput')),
    responses: { 200: json(ref('ShopDto')) },
  });
  expect(paths['/categories'].post.requestBody).toMatchObject(json(listOf('CategoryDtoInput')));
  expect(paths['/search/{id}'].get.parameters).toEqual(
    expect.arrayContaining([
      { name: 'id', in: 'path', required: true, schema: expect.any(Object) },
      { name: 'ids', in: 'query', required: true, schema: expect.objectContaining({ type: 'array' }) },
      { name: 'token', in: 'query', required: false, schema: expect.objectContaining({ default: '' }) },
    ]),
  );
  expect(components.schemas).toMatchObject({
    CategoryDtoInput: { properties: { children: listOf('CategoryDtoInput') }, required: ['name'] },
    ShopDto: { properties: { categories: listOf('ShopDto.CategoryDto') } },
    'ShopDto.CategoryDto': { properties: { children: listOf('ShopDto.CategoryDto') } },
  });
});

describe('a half-migrated application with CastModule', () => {
  const load = () => createRequire(import.meta.url)(join(folder, 'half-migrated.cjs'));
  let started: { url: string; ask(data: unknown): Promise<unknown>; close(): Promise<void> };

  beforeAll(async () => void (started = await load().start()));
  afterAll(() => started?.close());

  test('each library checks its own class, a provider checks too, and no hidden field leaves', async () => {
    const user = { name: ' Bob ', password: 'hunter2' };
    expect(await post(`${started.url}/users`, user)).toEqual({ status: 201, body: { name: 'Bob' } });
    expect((await post(`${started.url}/users`, { ...user, name: 'Ada' })).body.message).toEqual(['name: is taken']);
    expect((await post(`${started.url}/old`, { count: 1, admin: true })).body).toEqual({ count: 1 });
    expect((await post(`${started.url}/old`, {})).status).toBe(400);
  });

  test('its microservice answers with the output, or with the issues', async () => {
    expect(await started.ask({ name: ' Bob ', password: 'hunter2' })).toEqual({ name: 'Bob' });
    await expect(started.ask({ name: 'Bob' })).rejects.toMatchObject({ issues: [{ path: ['password'] }] });
  });

  test("Nest's OmitType and a bare whitelist stop the start", async () => {
    await expect(load().startCarelessly()).rejects.toThrow(
      /Routes.add: .*skipDtos.*\n.*Import OmitType from 'castchain'/s,
    );
  });
});
