import type { CastContext, CastFn } from '../../src/chain/contract.js';
import { DtoConfigError } from '../../src/chain/errors.js';
import { isFailure, refuse, type Failure } from '../../src/chain/failure.js';
import type { Message } from '../../src/chain/issue.js';
import { aString, readArguments } from '../../src/chain/options.js';
import type { CasterOptions, Step, Unchanged } from '../../src/chain/step.js';
import { hasMethod, isList, kindOf } from '../../src/chain/values.js';
import { defineCaster, isClassSyntax } from '../../src/engine/declare/define.js';
import { instanceWith } from '../../src/engine/declare/shared-casters.js';
import type { Context } from '../../src/engine/plan/types.js';
import { waitingStep } from '../support/waiting.js';

interface AsyncCheckOptions extends CasterOptions<false> {
  /** Default: `'check_failed'`. */
  code?: string;
}

type Verdict = boolean | Failure;

type Test<In> = (value: In, context: CastContext) => Verdict | PromiseLike<Verdict>;

type Factory = <In = unknown>(
  test: Test<In> | { test: Test<In> } | (new (...args: never[]) => { test: Test<In> }),
  message?: Message | AsyncCheckOptions,
  options?: AsyncCheckOptions,
) => Step<In, Unchanged<In>, false>;

/**
 * Checks a value with a test that resolves to a boolean: a function, or a class with a `test` method.
 * It stands last, and the class is then cast with `fromArrayAsync` and its like.
 *
 * @example
 * class SignUpDto extends BaseDto {
 *   \@Trimmed() \@Assert.Async((name: string) => users.isFree(name), 'is taken') name!: string;
 * }
 */
export const Async = /* @__PURE__ */ defineCaster<Factory>('Assert.Async', (target, first, options) => {
  const { message, code = 'check_failed' } = readArguments<AsyncCheckOptions>('message', first, options, {
    code: aString,
  });
  const test = testOf(target);
  const check: CastFn = async (value, context) => {
    const verdict = await test(value, context);
    if (!verdict) return refuse('failed its check', { code, own: message });
    if (isFailure(verdict)) return verdict;
    // The rows of a query, or a message, would count as true and so turn the check off.
    if (!isList(verdict) && typeof verdict !== 'string') return value;
    const { className } = (context as Context).scope.plan;
    throw new DtoConfigError(`the test of Assert.Async must resolve to a boolean, got ${kindOf(verdict)}.`, {
      className,
    });
  };
  return { ...waitingStep(check), keepsType: true, schema: {} };
});

function testOf(target: unknown): CastFn {
  const isClass = typeof target === 'function' && (isClassSyntax(target) || hasMethod(target.prototype, 'test'));
  const checker = isClass ? instanceWith('test', target as new () => unknown) : target;
  if (typeof checker === 'function') return checker as CastFn;
  if (hasMethod(checker, 'test')) return (value, context) => checker.test(value, context);
  throw new DtoConfigError(`needs a function, or a class with a test method, got ${kindOf(target)}.`);
}
