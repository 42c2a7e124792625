import type { CastContext, CasterDefinition } from '../../../src/chain/contract.js';
import { refuse, type Failure } from '../../../src/chain/failure.js';
import { wrongType } from '../../../src/chain/refusals.js';
import type { Unchanged } from '../../../src/chain/step.js';
import type { JsonSchema } from '../../../src/chain/step-schema.js';
import { Secret } from '../../../src/data/secret.js';

/** A step that passes its value on unchanged, or refuses it. It looks at the text inside a `Secret`. */
export function check<In, IfUnknown = In>(
  checks: JsonSchema,
  findFault: (value: unknown, context: CastContext) => Failure | undefined,
): CasterDefinition<In, Unchanged<IfUnknown>> {
  return {
    neverThrows: true,
    keepsType: true,
    schema: { checks },
    cast(value, context) {
      if (!(value instanceof Secret)) return findFault(value, context) ?? (value as never);
      const fault = findFault(value.reveal(), context);
      // The field may not have declared that it is secret.
      return fault?.refusal ? refuse(fault.refusal.message, { ...fault.refusal, value }) : (fault ?? (value as never));
    },
  };
}

export function textCheck(
  checks: JsonSchema,
  { expected, code }: { expected: string; code: string },
  test: (text: string) => boolean,
): CasterDefinition<string | Secret, Unchanged<string>> {
  return check({ type: 'string', ...checks }, (value) => {
    if (typeof value !== 'string') return wrongType(expected, value);
    return test(value) ? undefined : refuse(`expected ${expected}`, { code, value });
  });
}
