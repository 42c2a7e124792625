import { createTRPCClient, httpLink } from '@trpc/client';
import { initTRPC, StandardSchemaV1Error } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { FullDto, Integer } from 'castchain';
import { expect, test } from 'vitest';
import { badSignUp, issues, signedUp, signUp, SignUpDto } from './dtos.js';
import { serve } from './http.js';

class PageDto extends FullDto {
  @Integer() page!: number;
}

const t = initTRPC.create({
  errorFormatter: ({ shape, error: { cause } }) => ({
    ...shape,
    data: { ...shape.data, issues: cause instanceof StandardSchemaV1Error ? cause.issues : undefined },
  }),
});

const router = t.router({
  signUp: t.procedure.input(SignUpDto.schema()).mutation(({ input }) => input.toOutboundArray()),
  next: t.procedure.input(PageDto.schema()).query(({ input }) => input.get('page') + 1),
});

async function connect() {
  const url = await serve(createHTTPHandler({ router }));
  return createTRPCClient<typeof router>({ links: [httpLink({ url })] });
}

test('a procedure gets an instance', async () => {
  const client = await connect();
  expect(await client.signUp.mutate(signUp)).toEqual(signedUp);
});

test('bad input is a BAD_REQUEST with the issues and without the values', async () => {
  const client = await connect();
  const error = await client.signUp.mutate(badSignUp).catch((thrown) => thrown);
  expect(error.data).toMatchObject({ code: 'BAD_REQUEST', httpStatus: 400 });
  expect(error.data.issues).toEqual(issues);
  expect(JSON.stringify(error.shape)).not.toMatch(/hunter2|thirty-six/);
});

test("a FullDto's schema is used, and not its static create, which rejects unknown keys", async () => {
  const client = await connect();
  expect(await client.next.query({ page: '2', unknown: true })).toBe(3);
  await expect(client.next.query({})).rejects.toMatchObject({ data: { issues: [{ code: 'required' }] } });
});
