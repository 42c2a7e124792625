import type { CastContext, CasterClass, CasterInterface, CastFn, FieldPlace } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import { refuse, type Failure } from '../src/chain/failure.js';
import { aList, readOptions } from '../src/chain/options.js';
import { sourceOf } from '../src/chain/source.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import { isStepFactory } from '../src/engine/declare/decorator.js';
import { defineCaster, definitionOf, isCaster, stepFrom } from '../src/engine/declare/define.js';
import { methodCaster } from '../src/engine/declare/shared-casters.js';
import { methodFor } from '../src/engine/plan/keys.js';
import { waitingStep } from './support/waiting.js';

interface AwaitOptions extends CasterOptions<false> {
  /** Given to the caster's `cast`, or to the DTO's method. */
  args?: readonly unknown[];
  /** Given to the constructor of a caster class. */
  constructorArgs?: readonly unknown[];
}

type Factory = <In = unknown, Out = unknown>(
  target: CasterClass<In, Out> | CasterInterface<In, Out> | ((value: In, context: CastContext) => Out) | string,
  options?: AwaitOptions,
) => Step<In, unknown extends Out ? unknown : NonNullable<Exclude<Awaited<Out>, Failure>>, false>;

/**
 * Replaces the value with what a function or caster class resolves to. Null or undefined is the issue `not_found`.
 * It stands last, and the class is then cast with `fromArrayAsync` and its like.
 *
 * @example
 * class CommentDto extends BaseDto {
 *   \@Integer() \@Await((id: number) => users.findById(id)) author!: User;
 * }
 */
export const Await = /* @__PURE__ */ defineCaster<Factory>('Await', (target, given) => {
  const options = readOptions(given, { args: aList, constructorArgs: aList });
  return {
    resolve(place) {
      const find = finderOf(target, options, place);
      const lookUp: CastFn = async (value, context) =>
        (await find(value, context)) ?? refuse('was not found', { code: 'not_found' });
      return stepFrom(waitingStep(lookUp));
    },
  };
});

function finderOf(target: unknown, { args = [], constructorArgs }: AwaitOptions, { dtoClass }: FieldPlace): CastFn {
  const method = typeof target === 'string' && methodFor(dtoClass.prototype, 'castTo', target);
  if (method) return methodCaster(dtoClass, method, args);
  if (isCaster(target)) return (definitionOf(target, args, constructorArgs) as { cast: CastFn }).cast;
  if (typeof target === 'function' && !sourceOf(target) && !isStepFactory(target)) return target as CastFn;
  throw new DtoConfigError("needs a function, a caster class, or a name such as 'user' for the DTO's castToUser.");
}
