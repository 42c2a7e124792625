import type { CastContext } from '../../chain/contract.js';
import type { Failure } from '../../chain/failure.js';
import type { Site } from '../../chain/site.js';
import { readKey, type Values } from '../../chain/values.js';
import { isDto } from '../declare/declarations.js';
import { nestedScope } from '../plan/scope.js';
import type { Context, Plan, Scope, Settings } from '../plan/types.js';
import { transfer } from './from-dto.js';
import { load } from './loop.js';

/** Casts a record one level further in. `tagKey` is the key by which a union chose the class. */
export type NestedLoad = (record: Values, context: CastContext, tagKey?: string) => Values | Failure;

export function nestedLoader(plan: Plan, site: Site): NestedLoad {
  const { field } = site;
  // Nearly every call comes with the same options as the one before.
  let outer: Scope | undefined;
  let inner: Scope;
  const enter = (scope: Scope) => {
    inner = nestedScope(scope, plan, changesAt(site));
    outer = scope;
  };
  return (record, context, tagKey) => {
    const { scope, given, depth, dto } = context as Context;
    if (scope !== outer) enter(scope);
    const call = { scope: inner, given, depth: depth + 1 };
    const { merge } = scope.options;
    // A DTO of another class hands over only what it would export.
    if (isDto(record)) return transfer(call, record);
    return merge !== undefined && inner.options.deepPartial
      ? merge(call, record, readKey(dto, field), tagKey)
      : load(call, record, tagKey);
  };
}

/** An item of a list, or a DTO with nothing to be merged into, must be sent whole. */
export const WHOLE: Settings = { deepPartial: false };

/** What its place among the steps asks of a nested class. */
export function changesAt({ isPart, ownStrict }: Pick<Site, 'isPart' | 'ownStrict'>): Settings {
  return { ...(isPart && WHOLE), ...(ownStrict !== undefined && { strict: ownStrict }) };
}
