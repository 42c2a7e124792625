import type { JsonSchema, StepSchema } from '../chain/step-schema.js';
import { allows, NULL, typesOf, union } from './union.js';

const KEYWORDS_OF_TYPE = {
  string: /Length$|^pattern$|^format$/,
  array: /Items$/,
  number: /imum$/,
  object: /^minProperties$/,
};

/** Adds keywords to a schema, leaving out those that its type has no use for. */
function narrow(schema: JsonSchema | undefined, checks: JsonSchema | undefined): JsonSchema | undefined {
  if (!checks) return schema;
  const types = typesOf({ ...schema, ...checks }).map((type) => (type === 'integer' ? 'number' : type));
  const isUseless = (keyword: string) =>
    types.length > 0 &&
    Object.entries(KEYWORDS_OF_TYPE).some(([type, own]) => own.test(keyword) && !types.includes(type));
  const useful = Object.entries(checks).filter(([keyword, rule]) => rule !== undefined && !isUseless(keyword));
  return bothOf(schema ?? {}, Object.fromEntries(useful));
}

/** Joins the keywords of two schemas, so that a keyword which both have holds in both of its forms. */
function bothOf(first: JsonSchema, second: JsonSchema): JsonSchema {
  const both = { ...first, ...second };
  const others = [first.allOf ?? [], second.allOf ?? []].flat() as JsonSchema[];
  for (const [keyword, later] of Object.entries(second)) {
    const earlier = first[keyword];
    if (earlier === undefined || JSON.stringify(earlier) === JSON.stringify(later)) continue;
    if (/^(?:min|exclusiveMin)/.test(keyword)) both[keyword] = Math.max(earlier as number, later as number);
    else if (/^(?:max|exclusiveMax)/.test(keyword)) both[keyword] = Math.min(earlier as number, later as number);
    else if (keyword === 'enum') both.enum = (later as unknown[]).filter((one) => (earlier as unknown[]).includes(one));
    else if (['pattern', 'format', 'not', 'multipleOf'].includes(keyword)) {
      both[keyword] = earlier;
      others.push({ [keyword]: later });
    }
  }
  const distinct = new Map(others.map((schema) => [JSON.stringify(schema), schema]));
  return distinct.size > 0 ? { ...both, allOf: [...distinct.values()] } : both;
}

/** What two steps in a row accept, where the first leaves good input as it is. */
function acceptedByBoth(first: JsonSchema | undefined, second: JsonSchema | undefined): JsonSchema | undefined {
  if (!first || !second || Object.keys(second).length === 0) return first ?? second;
  if (!second.type) return second;
  const types = [...new Set([...typesOf(second), ...typesOf(first)])];
  return { ...bothOf(first, second), type: types.length > 1 ? types : types[0] };
}

const isTransparent = (step: StepSchema) => step.preserves ?? step.gives === undefined;

/** Null items skip a step that works on each. */
const orNullLike = (schema: JsonSchema, items: JsonSchema | undefined) =>
  items && allows(items, null) ? union([schema, NULL]) : schema;

function compose(first: StepSchema, second: StepSchema): StepSchema {
  const seen = isTransparent(first) ? second : {};
  const both = acceptedByBoth(first.gives ? first.accepts : narrow(first.accepts, first.checks), seen.accepts);
  const accepts = first.isExact && first.accepts?.type ? { ...both, type: first.accepts.type } : both;
  const { gives: own, checks } = second;
  const before = first.gives ?? first.accepts;
  const isPerItem = second.elementwise && typesOf(before).includes('array');
  const gives = narrow(
    isPerItem
      ? { type: 'array', items: own && orNullLike(own, before?.items as JsonSchema | undefined) }
      : (own ?? first.gives),
    (own ?? first.gives) ? checks : undefined,
  );
  return {
    accepts: narrow(accepts, seen.checks),
    alsoAccepts: [...(first.alsoAccepts ?? []), ...(seen.alsoAccepts ?? [])],
    gives,
    checks: gives ? undefined : narrow(first.checks, checks),
    alsoGives: [...((own ? undefined : first.alsoGives) ?? []), ...(second.alsoGives ?? [])],
    preserves: isTransparent(first) && isTransparent(second),
    isExact: first.isExact ?? (first.gives ? undefined : seen.isExact),
  };
}

export function sequence(steps: readonly StepSchema[]): StepSchema {
  return steps.reduce(compose, {});
}

export function accepted({ accepts, checks, alsoAccepts = [] }: StepSchema): JsonSchema {
  return union([narrow(accepts, checks) ?? {}, ...alsoAccepts]);
}

export function given({ gives, checks, alsoGives = [] }: StepSchema): JsonSchema {
  return union([narrow(gives, checks) ?? {}, ...alsoGives]);
}
