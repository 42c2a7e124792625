import type { CastFn, FieldSite, StepFacts } from '../../src/chain/contract.js';
import { DtoConfigError, type CastingError } from '../../src/chain/errors.js';
import { isFailure } from '../../src/chain/failure.js';
import { freshCopy } from '../../src/chain/fresh.js';
import { anything, readOptions, type Rule } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { hasMethod, isPlainRecord, type Values } from '../../src/chain/values.js';
import type { NextOptions } from './next.js';

/** The options of `FailTo` and `FailNextTo`. */
export interface GuardOptions<
  Fallback = unknown,
  Handled = unknown,
  IsOutbound extends boolean = boolean,
> extends CasterOptions<IsOutbound> {
  /** A function, or the name of a method, that runs with the instance as `this`. What it returns replaces the fallback. */
  handler?: string | ((this: never, error: CastingError, fallback: Fallback, value: unknown) => Handled);
}

/** A guard's arguments as one object. With no option beside `fallback`, that object would itself be the fallback. */
export type Named<Fallback, Options> = Options & { fallback: Fallback } & (
    { handler: unknown } | { next: unknown } | { outbound: unknown }
  );

const aHandler: Rule = ['a function or the name of a method', (value) => ['function', 'string'].includes(typeof value)];

/** Reads `(fallback, options)`, or one object that has `fallback` beside an option. Any other object is the fallback. */
export function readGuardArguments(
  first: unknown,
  second: GuardOptions<never> | undefined,
  moreRules?: Record<string, Rule>,
): GuardOptions<never> & NextOptions & { fallback?: unknown } {
  const rules = { handler: aHandler, ...moreRules };
  const has = (name: string) => isPlainRecord(first) && Object.hasOwn(first, name);
  const isNamed = second === undefined && has('fallback') && ['handler', 'next', 'outbound'].some(has);
  return isNamed
    ? readOptions(first as Values, { ...rules, fallback: anything })
    : { ...readOptions(second, rules), fallback: first };
}

export function guardFacts(fallback: unknown, { handler, outbound = false }: GuardOptions<never>): StepFacts {
  return {
    outbound,
    catchesRefusals: true,
    neverThrows: handler === undefined,
    givesNull: fallback === null || handler !== undefined,
    schema: (tools) => tools.sequence([...tools.taken, { alsoGives: [handler ? {} : tools.literal(fallback)] }]),
  };
}

/** Answers the refusals of `cast` with the fallback. */
export function guard(cast: CastFn, fallback: unknown, { handler }: GuardOptions<never>, site: FieldSite): CastFn {
  const handle = typeof handler === 'string' ? methodOf(site, handler) : handler;
  return (value, context) => {
    const result = cast(value, context);
    if (!isFailure(result) || result.isLimit) return result;
    const fresh = freshCopy(fallback);
    if (!handle) return fresh;
    const error = site.errorOf(result);
    try {
      const handled: unknown = Reflect.apply(handle, context.dto, [error, fresh, value]);
      return handled === undefined ? fresh : handled;
    } catch (thrown) {
      // The error's paths already start at the field.
      if (thrown === error) return result;
      throw thrown;
    }
  };
}

function methodOf({ dtoClass, className }: FieldSite, name: string): (...args: unknown[]) => unknown {
  const prototype: unknown = dtoClass.prototype;
  const method = hasMethod(prototype, name) ? prototype[name] : undefined;
  if (method) return method;
  throw new DtoConfigError(`names the handler "${name}", but ${className} has no such method.`);
}
