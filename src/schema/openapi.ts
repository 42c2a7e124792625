import type { JsonSchema } from '../chain/step-schema.js';
import { isList, isPlainRecord } from '../chain/values.js';
import { typesOf } from './union.js';

/** OpenAPI 3.0 has no null type, no list of types and no `const`, and wants `items` on every array. */
export function toOpenApi(source: JsonSchema): JsonSchema {
  const { const: only, ...schema } = source;
  if (only !== undefined) schema.enum = [only];
  flagExclusiveBound(schema, 'exclusiveMinimum', 'minimum', Math.max);
  flagExclusiveBound(schema, 'exclusiveMaximum', 'maximum', Math.min);
  for (const [keyword, rule] of Object.entries(schema)) {
    if (/^(?:properties|definitions)$/.test(keyword) && isPlainRecord(rule)) {
      schema[keyword] = Object.fromEntries(
        Object.entries(rule).map(([key, one]) => [key, toOpenApi(one as JsonSchema)]),
      );
    } else if (/^(?:items|additionalProperties|not)$/.test(keyword) && isPlainRecord(rule))
      schema[keyword] = toOpenApi(rule);
    else if (/^(?:any|all|one)Of$/.test(keyword) && isList(rule))
      schema[keyword] = (rule as JsonSchema[]).map(toOpenApi);
  }
  const { type, ...rest } = schema;
  if (type === undefined) return schema;
  if (type === 'null') return { type: 'string', nullable: true, enum: [null] };
  const types = typesOf(schema).filter((one) => one !== 'null');
  const typed = types.map((one, index) => ({
    type: one,
    ...(one === 'array' && { items: rest.items ?? {} }),
    ...(index === 0 && types.length < typesOf(schema).length && { nullable: true }),
  }));
  return typed.length === 1 ? { ...typed[0], ...rest } : { anyOf: typed, ...rest };
}

/** OpenAPI 3.0 has one bound on each side, and a flag that says whether it is excluded. */
function flagExclusiveBound(schema: JsonSchema, flag: string, bound: string, tighter: typeof Math.max): void {
  const excluded = schema[flag];
  if (typeof excluded !== 'number') return;
  schema[bound] = tighter(excluded, (schema[bound] as number | undefined) ?? excluded);
  if (schema[bound] === excluded) schema[flag] = true;
  else Reflect.deleteProperty(schema, flag);
}
