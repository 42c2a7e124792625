import type { CasterClass, CasterInterface, CastFn } from '../../chain/contract.js';
import { locating } from '../../chain/errors.js';
import { DEFAULT_LIMITS, limits, type Limits } from '../../chain/limits.js';
import { aBoolean, aFunction, anything, checkOptions, type Rule } from '../../chain/options.js';
import { shared } from '../../chain/shared.js';
import type { AnyStep } from '../../chain/step.js';
import { hasMethod } from '../../chain/values.js';
import { clearCache } from './cache.js';
import { OPTION_RULES, type DefaultOptions } from './options.js';

/** Resolves the names in `CastTo('name')` that no DTO method or built-in has. */
export interface CustomCasterResolver {
  /** Gives a caster, or nothing for a name that it does not know. */
  resolve(
    name: string,
    args: readonly unknown[],
  ): CasterInterface<never> | CasterClass | CastFn | AnyStep | null | undefined;
}

/** What `configure` takes: defaults for every call, and the settings of the library as a whole. */
export interface Configuration extends DefaultOptions {
  /** Wraps the lists of `Collection()` fields that name no factory. */
  collectionFactory?(this: void, items: unknown[]): unknown;
  /** Provides instances of caster classes, or nothing to have them built with no arguments. */
  container?(this: void, Class: CasterClass): unknown;
  customCasterResolver?: CustomCasterResolver;
  limits?: Partial<Limits>;
  /** `false` never attempts `new Function`, for pages whose Content-Security-Policy would report it. */
  codegen?: boolean;
}

const aLimit: Rule = [
  'a whole number of at least 1',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 1),
];

const RULES = {
  ...OPTION_RULES,
  collectionFactory: aFunction,
  container: aFunction,
  customCasterResolver: ['an object with a resolve method', (value) => hasMethod(value, 'resolve')] satisfies Rule,
  limits: anything,
  codegen: aBoolean,
};

const state = shared<{ current: Configuration }>('configuration', () => ({ current: {} }));

export function configuration(): Readonly<Configuration> {
  return state.current;
}

/**
 * Sets defaults for the whole process. Settings that are not named stay, and classes recompile on their next use.
 *
 * @example
 * configure({ strict: true, unknownKeys: 'reject' });
 */
export function configure(changes: Configuration): void {
  locating(undefined, 'configure', () => {
    checkOptions(changes, RULES);
    checkOptions(changes.limits ?? {}, Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, aLimit])));
  });
  for (const name of Object.keys(changes.limits ?? {}) as (keyof Limits)[]) {
    limits[name] = changes.limits?.[name] ?? DEFAULT_LIMITS[name];
  }
  state.current = { ...state.current, ...changes };
  clearCache();
}

/** Undoes every call of `configure`. */
export function resetConfiguration(): void {
  state.current = {};
  configure({ limits: DEFAULT_LIMITS });
}
