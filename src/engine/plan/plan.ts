import { DtoConfigError, locating } from '../../chain/errors.js';
import { didYouMean } from '../../chain/nearest.js';
import { aString, checkOptions } from '../../chain/options.js';
import type { Site } from '../../chain/site.js';
import { sourceOf } from '../../chain/source.js';
import { classOf, hasMethod, isObject, kindOf, type AnyClass, type DtoClass, type Values } from '../../chain/values.js';
import { declarationsOf, dtoNameOf, isDtoClass, type Entry } from '../declare/declarations.js';
import { allOrNothing, cache } from '../settings/cache.js';
import { configuration } from '../settings/configuration.js';
import { mergeOptions, OPTION_RULES } from '../settings/options.js';
import { compileField } from './field.js';
import type { Arranger, Field, Plan } from './types.js';

/** A class whose prototype has this key has its instances frozen once they are loaded. */
export const IMMUTABLE = Symbol.for('castchain.immutable');

export function planOf(Class: DtoClass): Plan {
  return cachedPlanOf(Class) ?? compilePlan(Class);
}

export function cachedPlanOf(Class: AnyClass): Plan | undefined {
  return cache.plans.get(Class) as Plan | undefined;
}

export function planOfInstance(dto: unknown): Plan {
  const Class = isObject(dto) && dto.constructor !== Object ? classOf(dto) : undefined;
  if (Class) return planOf(Class as DtoClass);
  throw new DtoConfigError(`Expected a DTO instance, got ${kindOf(dto)}. Build one with fromArray first.`);
}

/** A traced plan is made for one `explain` and stays out of the cache. */
export function compilePlan(Class: DtoClass, trace?: Site['trace']): Plan {
  if (!isDtoClass(Class)) throw notADto(Class);
  const place = { className: dtoNameOf(Class) || 'anonymous class' };
  const declarations = declarationsOf(Class);
  const [mistake] = declarations.flatMap(({ mistakes }) => mistakes);
  if (mistake) throw new DtoConfigError(mistake.message, { ...place, field: mistake.field });
  const layers = declarations.flatMap(({ options }) => options);
  for (const options of layers)
    locating(place, 'DtoOptions', () => checkOptions(options, { ...OPTION_RULES, name: aString }));

  const classOptions = mergeOptions(...layers);
  const sample = locating(place, 'needs a constructor that works with no arguments, but it', () => new Class());
  for (const { check } of declarations) check?.(sample, place);
  const [misplaced] =
    Object.entries(Object.getOwnPropertyDescriptors(sample)).find(([, { value }]) => sourceOf(value)) ?? [];
  if (misplaced !== undefined) {
    throw new DtoConfigError('a step is its initializer. Write it as a decorator, or use defineDto.', {
      ...place,
      field: misplaced,
    });
  }
  const plan: Plan = {
    Class: Class as DtoClass<Values>,
    className: place.className,
    messages: classOptions.messages,
    isSecret: () => false,
    fields: [],
    classOptions,
    options: mergeOptions(configuration(), classOptions),
    hasPostLoad: hasMethod(sample, 'postLoad'),
    hasAsyncPostLoad:
      hasMethod(sample, 'postLoad') && Reflect.get(sample.postLoad, Symbol.toStringTag) === 'AsyncFunction',
    hasPreOutput: hasMethod(sample, 'preOutput'),
    isImmutable: IMMUTABLE in sample,
    arrange: undefined,
    built: undefined,
  };

  return allOrNothing(() => {
    // Cached before its fields are compiled, so that a class can refer to itself.
    if (!trace) {
      cache.plans.set(Class, plan);
      cache.undo.push(() => cache.plans.delete(Class));
    }
    const entries = new Map<string, Entry[]>();
    for (const { fields } of declarations) fields.forEach((steps, field) => entries.set(field, steps));
    const bench = { sample, messages: plan.messages, planOf, trace };
    for (const [field, steps] of entries) {
      plan.fields.push(compileField({ className: place.className, dtoClass: Class, field }, steps, bench));
    }
    // Standard decorators record getters first and legacy ones in place. This gives both one order.
    plan.fields.sort((one, other) => Number(one.computed ?? false) - Number(other.computed ?? false));
    const arranger = plan.fields.find((field) => field.arranger)?.arranger as Arranger | undefined;
    plan.arrange = arranger?.(plan);
    return plan;
  });
}

export function fieldNamed(plan: Plan, name: string, nameOf = (field: Field) => field.name): Field {
  const field = plan.fields.find((candidate) => nameOf(candidate) === name);
  if (field) return field;
  const names = plan.fields.map(nameOf);
  const advice = didYouMean(String(name), names) || `; its fields are ${names.join(', ')}.`;
  throw new DtoConfigError(`has no field ${JSON.stringify(name)}${advice}`, plan);
}

function notADto(Class: unknown): DtoConfigError {
  if (typeof Class === 'function') {
    return new DtoConfigError('has no decorated fields. Decorate its fields, or use defineDto.', {
      className: Class.name,
    });
  }
  return new DtoConfigError(
    `Expected a DTO class, got ${kindOf(Class)}. Pass the class first, or call its own method: (row) => OrderDto.fromArray(row).`,
  );
}
