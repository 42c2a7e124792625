import { CastingError } from 'castchain';
import express, { type ErrorRequestHandler } from 'express';
import { expect, test } from 'vitest';
import { badSignUp, issues, SearchDto, signedUp, signUp, SignUpDto, UnwritableDto } from './dtos.js';
import { postJson, read, serve } from './http.js';

const castingErrors: ErrorRequestHandler = (error, _request, response, next) => {
  if (!(error instanceof CastingError)) next(error);
  else if (error.direction === 'inbound') response.status(400).json({ issues: error.issues });
  else response.status(500).json({ error: 'Internal Server Error' });
};

const app = express()
  .post('/users', express.json(), (request, response) => {
    response.json(SignUpDto.fromArray(request.body));
  })
  .get('/search', (request, response) => {
    response.json(SearchDto.from(new URL(request.url, 'http://localhost').searchParams));
  })
  .post('/search', express.text({ type: 'application/x-www-form-urlencoded' }), (request, response) => {
    response.json(SearchDto.from(new URLSearchParams(request.body)));
  })
  .post('/upload', express.raw({ type: 'multipart/form-data' }), async (request, response) => {
    const headers = { 'content-type': request.get('content-type') };
    response.json(SearchDto.from(await new Response(request.body, { headers }).formData()));
  })
  .get('/unwritable', (_request, response) => {
    response.json(new UnwritableDto());
  })
  .use(castingErrors);

const send = async (path: string, init?: RequestInit) => read(fetch((await serve(app)) + path, init));

test('a body is cast, and leaves by its outbound chains', async () => {
  expect(await send('/users', postJson(signUp))).toEqual({ status: 200, body: signedUp });
});

test('a query or form gives a list from one value', async () => {
  expect((await send('/search?ids=4')).body).toEqual({ ids: [4] });
  expect((await send('/search', { method: 'POST', body: new URLSearchParams('ids=4') })).body).toEqual({ ids: [4] });
});

test('a multipart body is read as a form', async () => {
  const body = new FormData();
  body.append('ids', '4');
  expect((await send('/upload', { method: 'POST', body })).body).toEqual({ ids: [4] });
});

test('bad or missing input is a 400', async () => {
  expect(await send('/users', postJson(badSignUp))).toEqual({ status: 400, body: { issues } });
  expect((await send('/users', { method: 'POST' })).status).toBe(400);
});

test('a failure on output is a 500', async () => {
  expect(await send('/unwritable')).toEqual({ status: 500, body: { error: 'Internal Server Error' } });
});
