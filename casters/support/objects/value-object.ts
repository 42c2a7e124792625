import type { CastFn, StepFacts } from '../../../src/chain/contract.js';
import { failureFromThrown } from '../../../src/chain/protect.js';
import { wrongType } from '../../../src/chain/refusals.js';
import type { AnyClass } from '../../../src/chain/values.js';
import { changeRefusal } from '../change-refusal.js';
import { GIVES_SECRET, isSecretType } from './secret.js';

/** A caster that builds objects of one class. An instance passes, and null is refused before `build` sees it. */
export function valueObjectCaster(
  Type: AnyClass,
  build: CastFn,
  schema?: StepFacts['schema'],
): StepFacts & { cast: CastFn } {
  const rebuild: CastFn = (value, context) => {
    if (value instanceof Type) return value;
    return value === null || value === undefined ? wrongType(`a value for ${Type.name}`, value) : build(value, context);
  };
  const cast: CastFn = (value, context) => {
    try {
      return rebuild(value, context);
    } catch (error) {
      const failure = failureFromThrown(error, Type.name, value);
      return failure.refusal?.cause === error
        ? changeRefusal(failure, { message: `expected a valid ${Type.name}` })
        : failure;
    }
  };
  return { cast, holds: [{ type: Type, rebuild }], schema, ...(isSecretType(Type) && GIVES_SECRET) };
}
