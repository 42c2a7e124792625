import type { CastContext, CastFn } from '../../src/chain/contract.js';
import { DtoConfigError } from '../../src/chain/errors.js';
import { isFailure, refuse } from '../../src/chain/failure.js';
import type { Message } from '../../src/chain/issue.js';
import { aString, readArguments } from '../../src/chain/options.js';
import type { CasterOptions, Step, Unchanged } from '../../src/chain/step.js';
import { hasMethod, kindOf } from '../../src/chain/values.js';
import { defineCaster, isClassSyntax } from '../../src/engine/declare/define.js';
import { instanceWith } from '../../src/engine/declare/shared-casters.js';
import { waitingStep } from '../support/waiting.js';

interface AsyncCheckOptions extends CasterOptions<false> {
  /** Default: `'check_failed'`. */
  code?: string;
}

type Test<In> = (value: In, context: CastContext) => unknown;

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
    return isFailure(verdict) ? verdict : verdict ? value : refuse('failed its check', { code, own: message });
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
