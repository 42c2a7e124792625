import type { CastContext, CastFn } from '../../chain/contract.js';
import type { Failure } from '../../chain/failure.js';
import type { Site } from '../../chain/site.js';
import { readKey, type Values } from '../../chain/values.js';
import { isDto } from '../declare/declarations.js';
import { notesOf } from '../instance/notes.js';
import { callWith } from '../plan/context.js';
import { generate } from '../plan/generate.js';
import { nestedScope } from '../plan/scope.js';
import type { Call, Context, LoadPlain, Plan, Scope, Settings } from '../plan/types.js';
import { asInput } from './find-input.js';
import { transfer } from './from-dto.js';
import { load, plainLoaderOf } from './loop.js';

/** Casts a record one level further in. `tagKey` is the key by which a union chose the class. */
export type NestedLoad = (record: Values, context: CastContext, tagKey?: string) => Values | Failure;

export function nestedLoader(plan: Plan, site: Site): NestedLoad {
  const door = doorTo(plan, site);
  return (record, context, tagKey) => {
    const { scope, given, depth, dto } = context as Context;
    const inner = door.open(scope).scope;
    let call: Call = { scope: inner, given, depth: depth + 1 };
    const { merge } = scope.options;
    if (isPatchToMerge(record, context)) {
      call = callWith(call, { byFieldName: true });
      record = asInput(call, record);
    } else if (isDto(record)) {
      // A DTO of another class hands over only what it would export.
      return transfer(call, record);
    }
    return merge !== undefined && inner.options.deepPartial
      ? merge(call, record, readKey(dto, site.field), tagKey)
      : load(call, record, tagKey);
  };
}

/** Other instances are trusted to be whole. A patch is input to a merge, or it would wipe out what it lacks. */
export function isPatchToMerge(record: Values, context: CastContext): boolean {
  return (context as Context).scope.options.merge !== undefined && notesOf(record).isPatch === true;
}

/** Casts a plain object one level further in, and leaves every other case to `otherwise`. */
export function plainNestedLoader(plan: Plan, site: Site, otherwise: CastFn): CastFn {
  const door = doorTo(plan, site);
  const plain: CastFn = (value, context) => {
    const { scope: outer, given, depth } = context as Context;
    const { scope, loadPlain } = door.open(outer);
    return loadPlain?.({ scope, given, depth: depth + 1 }, value, undefined, true) ?? otherwise(value, context);
  };
  return generate('Dto', 'value, context', OWN_LOADER, { door, otherwise }) ?? plain;
}

// In a copy that has seen only one class, V8 calls that class's loop directly.
const OWN_LOADER = [
  'const { scope: outer, given, depth } = context;',
  'const { scope, loadPlain } = door.last?.outer === outer ? door.last : door.open(outer);',
  'return loadPlain?.({ scope, given, depth: depth + 1 }, value, undefined, true) ?? otherwise(value, context);',
];

interface Entrance {
  readonly outer: Scope;
  readonly scope: Scope;
  /** Unset where even a plain object may need more than the loop. */
  readonly loadPlain: LoadPlain | undefined;
}

interface Door {
  /** Nearly every call comes with the same options as the one before. */
  last: Entrance | undefined;
  open(outer: Scope): Entrance;
}

function doorTo(plan: Plan, site: Site): Door {
  return {
    last: undefined,
    open(outer) {
      if (this.last?.outer === outer) return this.last;
      const scope = nestedScope(outer, plan, changesAt(site));
      const { merge, byFieldName } = outer.options;
      return (this.last = { outer, scope, loadPlain: merge || byFieldName ? undefined : plainLoaderOf(scope) });
    },
  };
}

/** An item of a list, or a DTO with nothing to be merged into, must be sent whole. */
export const WHOLE: Settings = { deepPartial: false };

/** What its place among the steps asks of a nested class. */
export function changesAt({ isPart, ownStrict }: Pick<Site, 'isPart' | 'ownStrict'>): Settings {
  return { ...(isPart && WHOLE), ...(ownStrict !== undefined && { strict: ownStrict }) };
}
