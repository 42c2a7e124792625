import { childrenOf, type StepNode } from '../../chain/node.js';
import type { DtoClass } from '../../chain/values.js';
import { loopOf } from '../inbound/loop.js';
import { finishValue } from '../outbound/json-safe.js';
import { writerOf } from '../outbound/loop.js';
import { isGenerated } from '../plan/generate.js';
import { classWaits } from '../plan/nesting.js';
import { planOf } from '../plan/plan.js';
import { scopeOf, scopeWith } from '../plan/scope.js';
import type { Load, Plan } from '../plan/types.js';
import { allOrNothing, cache, clearCache, type SharedCaster } from '../settings/cache.js';
import { WAITING } from '../waiting/passes.js';

/** A step as it was written. A modifier also has the steps that it took. */
export interface StepMetadata {
  name: string;
  args: readonly unknown[];
  steps?: StepMetadata[];
}

/** The compiled form of a class. */
export interface ClassMetadata {
  name: string;
  /** Which loop runs its fields. Both give the same results. */
  engine: 'generated' | 'closures';
  fields: Record<string, { inbound: StepMetadata[]; outbound: StepMetadata[] }>;
}

/** What the cache holds now. */
export interface CacheMetadata {
  classes: DtoClass[];
  casters: SharedCaster[];
}

/** Compiles a class and those that it nests now, so that a mistake shows at start-up and not on first use. */
export function compile(Class: DtoClass): void {
  compileLoops(Class);
}

function compileLoops(Class: DtoClass): { plan: Plan; load: Load } {
  return allOrNothing(() => {
    const plan = planOf(Class);
    writerOf(scopeOf(plan), finishValue);
    return { plan, load: loopOf(scopeWith(scopeOf(plan), classWaits(plan) ? WAITING : {})) };
  });
}

/** Lists the classes and the shared casters that are cached now. */
export function getCasterMetadata(): CacheMetadata;
/** Describes the chains of a class, and compiles it if need be. */
export function getCasterMetadata(Class: DtoClass): ClassMetadata;
export function getCasterMetadata(Class?: DtoClass): CacheMetadata | ClassMetadata {
  if (Class === undefined) {
    const casters = cache.casters.keys().flatMap((owner) => cache.casters.get(owner) ?? []);
    return {
      classes: cache.plans.keys() as DtoClass[],
      casters: casters.map(({ kind, name, args }) => ({ kind, name, args })),
    };
  }
  const { plan, load } = compileLoops(Class);
  const fields = plan.fields.map(({ name, inbound, outbound }) => {
    return [name, { inbound: inbound.map(describe), outbound: outbound.map(describe) }] as const;
  });
  return {
    name: plan.className,
    engine: isGenerated(load) ? 'generated' : 'closures',
    fields: Object.fromEntries(fields),
  };
}

/** Empties the cache of compiled classes and shared casters. Declarations stay, so classes recompile on next use. */
export function clearCasterMetadata(): void {
  clearCache();
}

function describe(node: StepNode): StepMetadata {
  const steps = childrenOf(node).map(describe);
  return { name: node.name, args: [...node.args], ...(steps.length > 0 && { steps }) };
}
