import { Schema } from 'castchain';
import * as v from 'valibot';
import { z } from 'zod';
import { expect, test } from 'vitest';
import { cast, issue, issues, mistake } from '../support/cast.js';

const schemas = [
  ['zod', z.object({ tags: z.array(z.string().trim()), age: z.number().min(18, 'must be an adult') })],
  [
    'valibot',
    v.object({
      tags: v.array(v.pipe(v.string(), v.trim())),
      age: v.pipe(v.number(), v.minValue(18, 'must be an adult')),
    }),
  ],
];

test.each(schemas)('%s gives its output, or its issues under the path', (_, schema) => {
  expect(cast([Schema(schema)], { tags: [' a '], age: 20 })).toEqual({ tags: ['a'], age: 20 });
  const found = issues([Schema(schema)], { tags: ['a', 4242], age: 17 });
  expect(found.map(({ path }) => path)).toEqual([
    ['value', 'tags', 1],
    ['value', 'age'],
  ]);
  expect(found[1]).toMatchObject({ code: 'schema_failed', message: 'must be an adult' });
  expect(JSON.stringify(found)).not.toContain('4242');
});

test('a message never holds the value', () => {
  expect(issue([Schema(v.pipe(v.string(), v.email()))], 'hunter2').message).toBe('Invalid email');
  expect(
    issue([Schema(z.string().refine(() => false, { error: ({ input }) => `"${input}" is taken` }))], 'hunter2').message,
  ).toBe('does not match its schema');
});

test('an async schema, and what is no schema, are mistakes', () => {
  expect(mistake([Schema(z.string().refine(async () => true))])).toContain('Promise');
  expect(mistake([Schema({})])).toContain('Standard Schema');
});
