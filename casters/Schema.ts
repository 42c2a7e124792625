import { atPath, joinFailures, refuse, type Failure } from '../src/chain/failure.js';
import type { PathKey } from '../src/chain/issue.js';
import { expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import type { StandardIssue, StandardSchema } from '../src/chain/standard.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import type { JsonSchema } from '../src/chain/step-schema.js';
import { hasMethod } from '../src/chain/values.js';
import { readPath } from '../src/data/key-path.js';
import { defineCaster } from '../src/engine/declare/define.js';

type Factory = <Out, IsOutbound extends boolean = false>(
  schema: StandardSchema<Out>,
  options?: CasterOptions<IsOutbound>,
) => Step<unknown, Out, IsOutbound>;

const aSchema: Rule = [
  'a Standard Schema, such as one from zod, valibot or arktype',
  (value) => hasMethod((value as Partial<StandardSchema> | undefined)?.['~standard'], 'validate'),
];

/** Runs any synchronous Standard Schema as a step, and reports its issues under the field's path. */
export const Schema = /* @__PURE__ */ defineCaster<Factory>('Schema', (schema, options) => {
  expectArgument('its argument', schema, aSchema);
  const { outbound = false } = readOptions(options, {});
  const standard = schema['~standard'];
  return {
    outbound,
    schema: ({ target }) => ({ accepts: describe(schema, 'input', target), gives: describe(schema, 'output', target) }),
    cast(value) {
      const result = standard.validate(value);
      if (result instanceof Promise) return result;
      return result.issues ? failureOf(result.issues, value) : result.value;
    },
  };
});

function failureOf(issues: readonly StandardIssue[], input: unknown): Failure {
  let failed: Failure | undefined;
  for (const issue of issues) {
    const path = (issue.path ?? []).map((segment): PathKey => {
      const key = typeof segment === 'object' ? segment.key : segment;
      return typeof key === 'number' ? key : String(key);
    });
    const value = readPath(input, path.map(String));
    failed = joinFailures(
      failed,
      atPath(refuse(withoutValue(issue.message, value), { code: 'schema_failed', value }), path),
    );
    if (failed.isFull) break;
  }
  return failed ?? refuse(GENERIC_MESSAGE, { code: 'schema_failed', value: input });
}

const GENERIC_MESSAGE = 'does not match its schema';

/** valibot and arktype end their messages with what they were given, and a message of the user's own may quote it. */
function withoutValue(message: string, value: unknown): string {
  const [expectation = ''] = message.split(/ but received |: Received | \(was /);
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  const around = text === '' ? [] : expectation.split(text);
  const standsAlone = around.slice(1).some((after, index) => !/\w$/.test(around[index] ?? '') && !/^\w/.test(after));
  return standsAlone ? GENERIC_MESSAGE : expectation;
}

/** References would point into a document that is not ours, so such a schema stays undescribed. */
function describe(
  { '~standard': { jsonSchema } }: StandardSchema,
  side: 'input' | 'output',
  target: string,
): JsonSchema {
  try {
    const described = { ...jsonSchema?.[side]({ target }) };
    delete described.$schema;
    return JSON.stringify(described).includes('"$ref"') ? {} : described;
  } catch {
    // Transforms and dates have no JSON Schema.
    return {};
  }
}
