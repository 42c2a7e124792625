import { buildCasterChain } from '../../src/chain/build.js';
import type { CastFn, ModifierDefinition } from '../../src/chain/contract.js';
import { isFailure } from '../../src/chain/failure.js';
import { SKIP } from '../../src/chain/items.js';
import { anyStates, quickTestsOf, type QuickTest, type StepNode } from '../../src/chain/node.js';
import { aBoolean, oneOf, readArguments } from '../../src/chain/options.js';
import { pipe, unchanged } from '../../src/chain/pipe.js';
import type { Site } from '../../src/chain/site.js';
import type { Applies, CasterOptions, Next, Step } from '../../src/chain/step.js';
import type { JsonSchema, SchemaTools } from '../../src/chain/step-schema.js';
import { isBlank, isEmptyCell, isList } from '../../src/chain/values.js';
import { eachOnOutput } from './each-on-output.js';
import { aNext, type NextOptions } from './next.js';

/** What becomes of a bad item: it is reported, left out, replaced by null, or kept as it came. */
export type OnError = 'fail' | 'skip' | 'null' | 'keep';

/** How the items of a list, or the values of a record, are treated. */
export interface ItemOptions<Policy extends OnError = OnError, IsNullable extends boolean = boolean> {
  /** Default: `'fail'`, which reports every bad item with its index. */
  onError?: Policy;
  /** Allows null items, and turns blank ones into null. */
  nullable?: IsNullable;
}

/** What an item may be beside what its steps give. */
export type ItemExtra<Policy, IsNullable> =
  (Policy extends 'keep' ? unknown : Policy extends 'null' ? null : never) | (IsNullable extends true ? null : never);

export type EachFactory<In, How extends 'items' | 'values'> = <
  const Taken extends Next = Next,
  Policy extends OnError = 'fail',
  IsNullable extends boolean = false,
  IsOutbound extends boolean = false,
>(
  next?: Taken | (NextOptions<Taken, IsOutbound> & ItemOptions<Policy, IsNullable>),
  options?: CasterOptions<IsOutbound> & ItemOptions<Policy, IsNullable>,
) => Step<In, Applies<How, Taken, ItemExtra<Policy, IsNullable>>, IsOutbound>;

type EachOptions = NextOptions & ItemOptions;

/** A kind of value that has parts. */
export interface Container {
  /** Gives the function that casts each part of such a value. A part for which all of `passes` hold needs no cast. */
  readonly each: (cast: CastFn, passes: readonly QuickTest[] | undefined) => CastFn;
  /** Whether a value on its way out is of this kind, even if a later step made it. */
  readonly includes: (value: unknown) => boolean;
  readonly schemaOf: (part: JsonSchema) => JsonSchema;
  readonly takesList: boolean;
}

export const ITEM_RULES = { onError: oneOf('fail', 'skip', 'null', 'keep'), nullable: aBoolean };

export function eachModifier(
  container: Container,
  first?: Next | EachOptions,
  second?: EachOptions,
): ModifierDefinition {
  const options = readArguments('next', first, second, { next: aNext, ...ITEM_RULES });
  return {
    neverThrows: true,
    takesList: container.takesList,
    handsOn: 'parts',
    catchesRefusals: options.onError !== undefined && options.onError !== 'fail',
    modify(queue, chain, site) {
      const steps = queue.take(options.next ?? 1) as StepNode[];
      const cast = withOnError(partCaster(steps, options, site), options);
      return pipe(chain, recounting(container.each(cast, partTests(steps, site)), cast, site), site.nullable);
    },
    reverse: (inner, site) => eachOnOutput(container.includes, inner, site),
    schema(tools) {
      const { accepts, gives } = partSchemas(tools, options);
      return { accepts: container.schemaOf(accepts), gives: container.schemaOf(gives), preserves: true };
    },
  };
}

function partCaster(steps: StepNode[], { nullable, onError = 'fail' }: ItemOptions, site: Site): CastFn {
  const partSite = { ...site, nullable: nullable === true || site.direction === 'outbound' };
  const cast = buildCasterChain(steps, partSite, { whole: true });
  const dropsEmpty = site.blankIsAbsent === true;
  const forgivesBlank = site.isForm === true && onError === 'fail' && !anyStates(steps, 'refusesBlank');
  if (!dropsEmpty && !forgivesBlank) return cast;
  const empty = nullable ? null : SKIP;
  return (part, context) => {
    if (dropsEmpty && isEmptyCell(part)) {
      const result = nullable || (part === null && steps[0]?.acceptsNull) ? cast(null, context) : empty;
      return isFailure(result) ? empty : result;
    }
    const result = cast(part, context);
    return forgivesBlank && isFailure(result) && isBlank(part) ? empty : result;
  };
}

/** A check such as `Assert.Length` that stands before the items' steps has counted the blank ones that those then drop. */
function recounting(
  castEach: CastFn,
  castItem: CastFn,
  { isForm, blankIsAbsent, checksBefore = unchanged }: Site,
): CastFn {
  if (checksBefore === unchanged || !(isForm || blankIsAbsent)) return castEach;
  return (value, context) => {
    const result = castEach(value, context);
    if (!isList(value) || !isList(result) || result.length === value.length) return result;
    const kept = value.filter((item) => !isEmptyCell(item) || castItem(item, context) !== SKIP);
    const verdict = checksBefore(kept, context);
    return isFailure(verdict) ? verdict : result;
  };
}

function partTests(steps: readonly StepNode[], { trace, blankIsAbsent }: Site): QuickTest[] | undefined {
  return trace || blankIsAbsent ? undefined : quickTestsOf(steps);
}

function withOnError(cast: CastFn, { onError = 'fail' }: ItemOptions): CastFn {
  if (onError === 'fail') return cast;
  return (part, context) => {
    const result = cast(part, context);
    if (!isFailure(result) || result.isLimit) return result;
    return onError === 'skip' ? SKIP : onError === 'null' ? null : part;
  };
}

function partSchemas(tools: SchemaTools, { onError, nullable }: ItemOptions) {
  const part = tools.sequence(tools.taken);
  const withNull = (schema: JsonSchema, allowed?: boolean) =>
    allowed ? tools.union([schema, { type: 'null' }]) : schema;
  const givesNull = nullable === true || onError === 'null';
  return {
    accepts: withNull(tools.accepted(part), nullable),
    gives: onError === 'keep' ? {} : withNull(tools.given(part), givesNull),
  };
}
