import type { CastContext, CasterClass, CasterInterface, CastFn, FieldPlace } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import type { Failure } from '../src/chain/failure.js';
import { didYouMean } from '../src/chain/nearest.js';
import { aList, readOptions } from '../src/chain/options.js';
import { sourceOf } from '../src/chain/source.js';
import type { AnyStep, CasterOptions, Step } from '../src/chain/step.js';
import { kindOf } from '../src/chain/values.js';
import { isStepFactory } from '../src/engine/declare/decorator.js';
import { defineCaster, definitionOf, isCaster, stepFrom } from '../src/engine/declare/define.js';
import { methodCaster } from '../src/engine/declare/shared-casters.js';
import { clearCasterMetadata, getCasterMetadata } from '../src/engine/inspect/metadata.js';
import { capitalize, methodFor, spell } from '../src/engine/plan/keys.js';
import { configuration } from '../src/engine/settings/configuration.js';
import * as builtIns from './index.js';

interface CastToOptions<IsOutbound extends boolean = boolean> extends CasterOptions<IsOutbound> {
  /** Given to the caster's `cast`, to the DTO's method, or to the built-in. */
  args?: readonly unknown[];
  /** Given to the constructor of a caster class. */
  constructorArgs?: readonly unknown[];
}

type Factory = <In = unknown, Out = unknown, IsOutbound extends boolean = false>(
  target:
    | AnyStep<In, Out>
    | CasterClass<In, Out>
    | CasterInterface<In, Out>
    | ((value: In, context: CastContext) => Out)
    | string,
  options?: CastToOptions<IsOutbound>,
) => Step<In, Exclude<Out, Failure>, IsOutbound>;

// A resolver may have served these names before they were built in, and must go on getting them.
const RESOLVER_FIRST = ['Await', 'DateOnly', 'DecimalText', 'Join', 'Split', 'TimeOnly'];

const castTo = /* @__PURE__ */ defineCaster<Factory>('CastTo', (target, given) => {
  const options = readOptions(given, { args: aList, constructorArgs: aList });
  const outbound = options.outbound ?? false;
  return {
    outbound,
    resolve: (place) => (typeof target === 'string' ? byName(target, options, place) : stepFor(target, options)),
  };
});

/**
 * Casts with a caster class, a function, a step, or a name: `'slug'` is the DTO's `castToSlug`, else the built-in
 * `Slug`, else what the configured resolver gives. Every built-in caster is also a property of it.
 *
 * @example
 * class CardDto extends BaseDto {
 *   \@Str() \@CastTo((text: string) => text.replaceAll(' ', '')) number!: string;
 * }
 */
export const CastTo: Factory &
  typeof builtIns & { getCasterMetadata: typeof getCasterMetadata; clearCasterMetadata: typeof clearCasterMetadata } =
  /* @__PURE__ */ Object.assign(castTo, builtIns, { getCasterMetadata, clearCasterMetadata });

function stepFor(target: unknown, { args = [], constructorArgs }: CastToOptions): AnyStep {
  if (sourceOf(target)) return target as AnyStep;
  if (isCaster(target)) return stepFrom(definitionOf(target, args, constructorArgs));
  if (typeof target !== 'function')
    throw new DtoConfigError(`needs a caster class, a function, a step or a name, got ${kindOf(target)}.`);
  if (isStepFactory(target)) return Reflect.apply(target, undefined, args) as AnyStep;
  if (target === Date || target === Boolean) {
    throw new DtoConfigError(
      `would call ${target.name} as a function, which gives wrong values. Write Field(${target.name}).`,
    );
  }
  return stepFrom(
    target.length > 0 ? { cast: target as CastFn } : { compile: (site) => notForClasses(target as CastFn, site) },
  );
}

/** `() => Class` is how class-transformer names a type. Here it would make the class itself the value. */
function notForClasses(cast: CastFn, place: FieldPlace): CastFn {
  return (value, context) => {
    const result = cast(value, context);
    if (typeof result !== 'function' || !result.prototype) return result;
    throw new DtoConfigError(`CastTo gave the class ${result.name} itself. Write Field(() => ${result.name}).`, place);
  };
}

function byName(name: string, options: CastToOptions, { dtoClass }: FieldPlace): AnyStep {
  const { args = [] } = options;
  const title = capitalize(spell(name, 'camel'));
  const method = methodFor(dtoClass.prototype, 'castTo', name);
  if (method) return stepFrom({ cast: methodCaster(dtoClass, method, args) });
  const named = Object.entries(builtIns).filter(([, builtIn]) => isStepFactory(builtIn));
  const builtIn = named.find(([one]) => one === title)?.[1];
  const resolve = () => configuration().customCasterResolver?.resolve(name, args);
  const target = RESOLVER_FIRST.includes(title) ? (resolve() ?? builtIn) : (builtIn ?? resolve());
  if (target) return stepFor(target, options);
  const advice =
    didYouMean(
      name,
      named.map(([one]) => spell(one, 'camel')),
    ) || '.';
  throw new DtoConfigError(
    `knows no caster "${name}"${advice} Add a method castTo${title}, or configure a customCasterResolver.`,
  );
}
