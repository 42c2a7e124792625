import { buildCasterChain } from '../src/chain/build.js';
import type { CastContext, CastFn } from '../src/chain/contract.js';
import { refuse } from '../src/chain/failure.js';
import { mapItems } from '../src/chain/items.js';
import { anyStates, type StepNode } from '../src/chain/node.js';
import { expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import { pipe, unchanged } from '../src/chain/pipe.js';
import { paramsOf, wrongType } from '../src/chain/refusals.js';
import { buildReverse } from '../src/chain/reverse.js';
import type { AnyStep, Applies, CasterOptions, Step } from '../src/chain/step.js';
import type { JsonSchema, SchemaTools } from '../src/chain/step-schema.js';
import { isList } from '../src/chain/values.js';
import { defineModifier } from '../src/engine/declare/define.js';

type Factory = <const Steps extends readonly AnyStep[], IsOutbound extends boolean = false>(
  steps: Steps,
  options?: CasterOptions<IsOutbound>,
) => Step<readonly unknown[], Applies<'tuple', Steps>, IsOutbound>;

const someSteps: Rule = ['a list of steps, one for each position', isList];

/** Casts a list of a fixed length, with one step for each position. `Wrap` makes several steps one. */
export const Tuple = /* @__PURE__ */ defineModifier<Factory>('Tuple', (given, options) => {
  expectArgument('its argument', given, someSteps);
  readOptions(options, {});
  let positions: StepNode[] = [];
  return {
    neverThrows: true,
    takesList: true,
    keepsType: false,
    runsStepsApart: true,
    handsOn: 'parts',
    modify(queue, chain, site) {
      positions = queue.take(given) as StepNode[];
      const itemSite = { ...site, nullable: site.direction === 'outbound' };
      const casts = positions.map((step) => buildCasterChain([step], itemSite, { whole: true }));
      const { length } = casts;
      const params = { min: length, max: length, unit: 'item' };
      const castTuple: CastFn = (value, context) => {
        if (!isList(value)) return wrongType('a list', value);
        if (value.length === length) return byPosition(casts, value, context);
        const bound = value.length < length ? 'min' : 'max';
        return refuse(`expected exactly ${length} item${length === 1 ? '' : 's'}`, {
          code: 'invalid_length',
          params: { ...params, bound },
          value,
        });
      };
      return pipe(chain, castTuple, site.nullable);
    },
    reverse(_, site) {
      const casts = positions.map((step) => buildReverse([step], site, unchanged, site.isFinal));
      return (value, context) => {
        // Anything else could carry out whole what a position would have cut down or hidden.
        const fits = isList(value) && value.length === casts.length;
        if (fits) return byPosition(casts, value, context);
        return site.isFinal || site.isSecret
          ? wrongType(`a list of ${casts.length} items`, value, paramsOf('a list'))
          : value;
      };
    },
    schema(tools) {
      const steps = tools.taken.slice(0, positions.length);
      const tupleOf = (each: JsonSchema[]) => ({
        type: 'array',
        ...(steps.length > 0 && positionsIn(tools, each)),
        minItems: steps.length,
        maxItems: steps.length,
      });
      const given = steps.map((step, index) =>
        anyStates(positions.slice(index, index + 1), 'secret') ? {} : tools.given(step),
      );
      return { accepts: tupleOf(steps.map((step) => tools.accepted(step))), gives: tupleOf(given), preserves: true };
    },
  };
});

function byPosition(casts: readonly CastFn[], list: readonly unknown[], context: CastContext): unknown {
  let position = 0;
  return mapItems(list, (item) => casts[position++]?.(item, context), undefined);
}

/** OpenAPI 3.0 cannot tell positions apart. */
function positionsIn(tools: SchemaTools, each: JsonSchema[]): JsonSchema {
  if (tools.target === 'draft-2020-12') return { prefixItems: each };
  return { items: tools.target === 'draft-07' ? each : tools.union(each) };
}
