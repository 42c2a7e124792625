import type {
  CasterClass,
  CasterDefinition,
  CasterInterface,
  CastModifier,
  ModifierDefinition,
} from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import type { AnyStep, Step, StepOptions } from '../../chain/step.js';
import { hasMethod, isObject, isPlainRecord, kindOf } from '../../chain/values.js';
import { stepFactory } from './decorator.js';
import { classCaster } from './shared-casters.js';

type Directed<Argument, IsOutbound extends boolean> = Argument extends object
  ? 'outbound' extends keyof Argument
    ? Argument & StepOptions<IsOutbound>
    : Argument
  : Argument;

/** A function such as `Trimmed`, whose result is a step. Its type notes `outbound: true` for typed chains. */
export type StepFactory<Args extends readonly unknown[], In, Out> = <const IsOutbound extends boolean = false>(
  ...args: { [Index in keyof Args]: Directed<Args[Index], IsOutbound> }
) => Step<In, Out, IsOutbound>;

type AnyFactory = (...args: never[]) => AnyStep;

/**
 * Makes a decorator from a function that takes the decorator's arguments, and runs when a class is compiled.
 * Given a caster class or object instead, the decorator's arguments become its `args`.
 */
export function defineCaster<Args extends readonly unknown[], In = unknown, Out = unknown>(
  name: string,
  caster: ((...args: Args) => CasterDefinition<In, Out>) | CasterClass<In, Out> | CasterInterface<In, Out>,
): StepFactory<Args, In, Out>;
/** The same for a decorator with a generic signature, which you state. */
export function defineCaster<Factory extends AnyFactory>(
  name: string,
  define: (...args: Parameters<Factory>) => CasterDefinition<unknown>,
): Factory;
export function defineCaster(name: string, caster: unknown): AnyFactory {
  return stepFactory(name, (args: unknown[]) => ({
    define: () => (isCaster(caster) ? definitionOf(caster, withoutOutbound(args)) : call(caster, args)),
  }));
}

/** Makes a decorator from a modifier, its class, or a function that takes the decorator's arguments and gives one. */
export function defineModifier<Args extends readonly unknown[] = [options?: StepOptions]>(
  name: string,
  modifier: ((...args: Args) => ModifierDefinition) | (new (...args: Args) => CastModifier) | CastModifier,
): StepFactory<Args, unknown, unknown>;
/** The same for a decorator with a generic signature, which you state. */
export function defineModifier<Factory extends AnyFactory>(
  name: string,
  define: (...args: Parameters<Factory>) => ModifierDefinition,
): Factory;
export function defineModifier(name: string, modifier: unknown): AnyFactory {
  return stepFactory(name, (args: unknown[]) => ({
    define: () => (hasMethod(modifier, 'modify') ? modifier : call(modifier, args)) as ModifierDefinition,
  }));
}

/** A step for a definition that is already made, as `resolve` needs. */
export const stepFrom = /* @__PURE__ */ defineCaster('step', (definition: CasterDefinition<unknown>) => definition);

export function isCaster(target: unknown): target is CasterClass | CasterInterface {
  return isClassSyntax(target) || hasMethod(typeof target === 'function' ? target.prototype : target, 'cast');
}

export function definitionOf(
  target: CasterClass | CasterInterface<never>,
  args: readonly unknown[],
  constructorArgs?: readonly unknown[],
): CasterDefinition<unknown> {
  const caster: CasterInterface<never> = typeof target === 'function' ? classCaster(target, constructorArgs) : target;
  return { cast: (value, context) => caster.cast(value as never, args, context), schema: caster.schema };
}

// `cast` may be an arrow function that only instances have.
export function isClassSyntax(target: unknown): boolean {
  return typeof target === 'function' && /^class\b/.test(Function.prototype.toString.call(target));
}

function call(define: unknown, args: unknown[]): CasterDefinition | ModifierDefinition {
  if (typeof define !== 'function') throw new DtoConfigError(`was defined with ${kindOf(define)}. Pass a function.`);
  const definition: unknown = isClassSyntax(define)
    ? Reflect.construct(define, args)
    : Reflect.apply(define, undefined, args);
  if (isObject(definition)) return definition as unknown as CasterDefinition;
  throw new DtoConfigError(`was defined as ${kindOf(definition)}. Return an object such as { cast } or { modify }.`);
}

function withoutOutbound(args: unknown[]): unknown[] {
  const last = args.at(-1);
  return isPlainRecord(last) && Object.keys(last).join() === 'outbound' ? args.slice(0, -1) : args;
}
