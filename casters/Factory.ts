import type { CastContext, CastFn } from '../src/chain/contract.js';
import { DtoConfigError, type Place } from '../src/chain/errors.js';
import { isFailure, refuse } from '../src/chain/failure.js';
import { readOptions } from '../src/chain/options.js';
import { refusePromise } from '../src/chain/protect.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import { hasMethod, kindOf, type AnyClass } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { resolveClass, type Deferred } from './support/objects/nested.js';
import { GIVES_SECRET, isSecretType } from './support/objects/secret.js';
import { valueObjectCaster } from './support/objects/value-object.js';

type Signature = <T, In = unknown, IsOutbound extends boolean = false>(
  Type: Deferred<{ readonly prototype: T }>,
  method: string | ((value: In, context: CastContext) => unknown),
  options?: CasterOptions<IsOutbound>,
) => Step<In, T, IsOutbound>;

/** Builds a value object with one of its static methods, or with a function. An instance passes. */
export const Factory = /* @__PURE__ */ defineCaster<Signature>('Factory', (given, method, options) => {
  readOptions(options, {});
  const Type = resolveClass(given);
  const build = typeof method === 'function' ? method : staticMethod(Type, method);
  const builder = (place?: Place) =>
    valueObjectCaster(Type, (value, context) => {
      const result = build(value, context);
      if (result instanceof Type || isFailure(result)) return result;
      // A factory such as `tryParse` says in this way that the input is bad.
      if (result === null || result === undefined)
        return refuse(`expected a valid ${Type.name}`, { code: 'invalid', value });
      refusePromise(result, 'Factory', place);
      throw new DtoConfigError(`Factory gave ${kindOf(result)}. It must return an instance of ${Type.name}.`, place);
    });
  return {
    holds: builder().holds,
    passes: (value) => value instanceof Type,
    compile: (site) => builder(site).cast,
    ...(isSecretType(Type) && GIVES_SECRET),
  };
});

function staticMethod(Type: AnyClass, name: string): CastFn {
  const method = typeof name === 'string' && hasMethod(Type, name) ? Type[name] : undefined;
  if (method) return (value) => method.call(Type, value);
  throw new DtoConfigError(`needs a function, or the name of a static method of ${Type.name}.`);
}
