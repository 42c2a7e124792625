import { Assert, BaseDto, defineDto, Dto, Integer, Optional, Str, type Issue } from 'castchain';
import Fastify from 'fastify';
import { afterAll, expect, test } from 'vitest';
import { badSignUp, issues, SearchDto, signedUp, signUp, SignUpDto, UnwritableDto } from './dtos.js';

class BadInput extends Error {
  constructor(readonly issues: readonly Issue[]) {
    super('Bad input');
  }
}

const app = Fastify();
afterAll(() => app.close());

app.setValidatorCompiler<typeof BaseDto>(({ schema: Class, httpPart }) => {
  const [json, form] = [Class.schema(), Class.schema({ form: true })];
  return (input) => {
    const isJson = httpPart === 'body' && !(input instanceof URLSearchParams);
    const result = (isJson ? json : form)['~standard'].validate(input);
    return result.issues ? { error: new BadInput(result.issues) } : result;
  };
});
app.setErrorHandler((error, _request, reply) => {
  if (error instanceof BadInput) return reply.status(400).send({ issues: error.issues });
  throw error;
});
app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_request, text, done) =>
  done(null, new URLSearchParams(text as string)),
);

const Id = defineDto({ id: [Integer()] });
const Filter = defineDto({ owner: [Dto(Id)], email: [Optional(), Assert.Email()] });
const Waiting = defineDto({ name: [Str(), Assert.Async(async () => false, 'is taken')] });

app.post('/users', { schema: { body: SignUpDto } }, async ({ body }) => body);
app.get('/users/:id', { schema: { params: Id, querystring: Filter } }, async ({ params, query }) => [params, query]);
app.get('/search', { schema: { querystring: SearchDto } }, async ({ query }) => query);
app.post('/search', { schema: { body: SearchDto } }, async ({ body }) => body);
app.post('/waiting', { schema: { body: Waiting } }, async () => 'reached');
app.get('/unwritable', async () => new UnwritableDto());

async function send(url: string, payload?: object | string) {
  const headers = typeof payload === 'string' ? { 'content-type': 'application/x-www-form-urlencoded' } : {};
  const response = await app.inject({ method: payload ? 'POST' : 'GET', url, payload, headers });
  return { status: response.statusCode, body: response.json() };
}

test('a body is cast, and leaves by its outbound chains', async () => {
  expect(await send('/users', signUp)).toEqual({ status: 200, body: signedUp });
});

test.each([
  ['ids=4', [4]],
  ['ids=4&ids=5', [4, 5]],
  ['ids[]=&ids[]=5', [5]],
])('%s gives a list, as a query and as a form', async (text, ids) => {
  expect((await send(`/search?${text}`)).body).toEqual({ ids });
  expect((await send('/search', text)).body).toEqual({ ids });
});

test('path parameters are cast, and a query nests and may leave an input empty', async () => {
  expect((await send('/users/7?owner.id=3&email=')).body).toEqual([{ id: 7 }, { owner: { id: 3 } }]);
});

test('bad or missing input is a 400 with the issues', async () => {
  expect(await send('/users', badSignUp)).toEqual({ status: 400, body: { issues } });
  expect(await send('/search?ids=x')).toMatchObject({ status: 400, body: { issues: [{ path: ['ids', 0] }] } });
  expect(await send('/search', { ids: '4' })).toMatchObject({ status: 400, body: { issues: [{ path: ['ids'] }] } });
  expect((await app.inject({ method: 'POST', url: '/users' })).statusCode).toBe(400);
});

test("Fastify's own 400 for malformed JSON stays", async () => {
  const headers = { 'content-type': 'application/json' };
  expect((await app.inject({ method: 'POST', url: '/users', payload: '{', headers })).statusCode).toBe(400);
});

test('a class that waits never reaches its handler unchecked', async () => {
  expect(await send('/waiting', { name: 'Ada' })).toMatchObject({
    status: 500,
    body: { message: expect.stringContaining('fromArrayAsync') },
  });
});

test('a failure on output is a 500', async () => {
  expect((await send('/unwritable')).status).toBe(500);
});
