import type { CasterDefinition } from '../../../src/chain/contract.js';
import { refuse, type Failure } from '../../../src/chain/failure.js';
import type { Params } from '../../../src/chain/issue.js';
import { wrongType } from '../../../src/chain/refusals.js';
import type { Unchanged } from '../../../src/chain/step.js';
import type { JsonSchema } from '../../../src/chain/step-schema.js';
import { Secret } from '../../../src/data/secret.js';
import { changeRefusal } from '../change-refusal.js';

type Test = (value: unknown) => boolean;

/**
 * A step that passes its value on unchanged if `passes` holds for it, or for the text inside a `Secret`.
 * `passes` is also its quick test, so it must turn down null and a `Secret` itself.
 */
export function check<In, IfUnknown = In>(
  checks: JsonSchema,
  passes: Test,
  refusalOf: (value: unknown) => Failure,
): CasterDefinition<In, Unchanged<IfUnknown>> {
  return {
    neverThrows: true,
    keepsType: true,
    schema: { checks },
    passes,
    cast(value) {
      if (!(value instanceof Secret)) return passes(value) ? (value as never) : refusalOf(value);
      if (passes(value.reveal())) return value as never;
      // The field may not have declared that it is secret.
      return changeRefusal(refusalOf(value.reveal()), { value });
    },
  };
}

/** The same for a test that takes a value of any type. */
export function anyValueCheck(
  checks: JsonSchema,
  test: Test,
  refusalOf: (value: unknown) => Failure,
): CasterDefinition<unknown, Unchanged> {
  const passes: Test = (value) =>
    (typeof value !== 'object' || (value !== null && !(value instanceof Secret))) && test(value);
  return { ...check<unknown>(checks, test, refusalOf), passes };
}

interface TextRefusal {
  readonly expected: string;
  readonly code: string;
  readonly params: Params;
}

/** The same where a value that is not text has the wrong type. */
export function textCheck(
  checks: JsonSchema,
  { expected, code, params }: TextRefusal,
  test: (text: string) => boolean,
): CasterDefinition<string | Secret, Unchanged<string>> {
  const message = `expected ${expected}`;
  return check(
    { type: 'string', ...checks },
    (value) => typeof value === 'string' && test(value),
    (value) =>
      typeof value === 'string'
        ? refuse(message, { code, params, value })
        : wrongType(expected, value, { expected: 'string', ...params }),
  );
}
