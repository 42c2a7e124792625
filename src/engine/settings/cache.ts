import { shared } from '../../chain/shared.js';
import type { AnyClass } from '../../chain/values.js';
import { WeakTable } from './weak-table.js';

/** A class or method caster that several fields use. */
export interface SharedCaster {
  readonly kind: 'class' | 'method';
  /** `MoneyCaster`, or `OrderDto.castToMoney`. */
  readonly name: string;
  /** The `constructorArgs` of a class caster, or the `args` of a method caster. */
  readonly args: readonly unknown[] | undefined;
}

export interface CachedCaster extends SharedCaster {
  readonly caster: object;
}

interface Cache {
  /** Read through `cachedPlanOf`, which knows their type. */
  plans: WeakTable<AnyClass, object>;
  casters: WeakTable<AnyClass, CachedCaster[]>;
  /** Steps that take back what the running compile has cached. */
  undo: (() => void)[];
  compiling: number;
}

export const cache = shared<Cache>('cache', () => ({
  plans: new WeakTable(),
  casters: new WeakTable(),
  undo: [],
  compiling: 0,
}));

/** Every class is compiled again on its next use. */
export function clearCache(): void {
  cache.plans = new WeakTable();
  cache.casters = new WeakTable();
}

/** Runs a compile so that, if it fails, nothing of it or of the classes that it reached stays cached. */
export function allOrNothing<T>(compile: () => T): T {
  const start = cache.undo.length;
  cache.compiling++;
  try {
    return compile();
  } catch (error) {
    for (const undo of cache.undo.splice(start)) undo();
    throw error;
  } finally {
    if (--cache.compiling === 0) cache.undo = [];
  }
}
