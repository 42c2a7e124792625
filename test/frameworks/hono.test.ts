import { sValidator } from '@hono/standard-validator';
import { Hono, type Context } from 'hono';
import { expect, test } from 'vitest';
import { badSignUp, issues, SearchDto, signedUp, signUp, SignUpDto } from './dtos.js';
import { postJson, read } from './http.js';

const issuesOnly = (result: { success: boolean; error?: unknown }, c: Context) =>
  result.success ? undefined : c.json({ issues: result.error }, 400);

const search = SearchDto.schema({ form: true });
const app = new Hono()
  .post('/default', sValidator('json', SignUpDto.schema()), (c) => c.json(c.req.valid('json')))
  .post('/users', sValidator('json', SignUpDto.schema(), issuesOnly), (c) => c.json(c.req.valid('json')))
  .get('/search', sValidator('query', search, issuesOnly), (c) => c.json(c.req.valid('query').ids))
  .post('/search', sValidator('form', search, issuesOnly), (c) => c.json(c.req.valid('form').ids));

test('a JSON body is cast, and leaves by its outbound chains', async () => {
  expect(await read(app.request('/users', postJson(signUp)))).toEqual({ status: 200, body: signedUp });
});

test.each([
  ['ids=4', [4]],
  ['ids=4&ids=5', [4, 5]],
  ['ids[]=4&ids[]=5', [4, 5]],
])('%s gives a list, as a query and as a form', async (text, ids) => {
  expect((await read(app.request(`/search?${text}`))).body).toEqual(ids);
  expect((await read(app.request('/search', { method: 'POST', body: new URLSearchParams(text) }))).body).toEqual(ids);
});

test("Hono's default 400 echoes the input beside issues that hold none of it", async () => {
  expect(await read(app.request('/default', postJson(badSignUp)))).toEqual({
    status: 400,
    body: { success: false, data: badSignUp, error: issues },
  });
});

test('the hook answers with the issues alone', async () => {
  expect(await read(app.request('/users', postJson(badSignUp)))).toEqual({ status: 400, body: { issues } });
});
