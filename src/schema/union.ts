import type { JsonSchema } from '../chain/step-schema.js';
import { isDate, isList, isPlainRecord } from '../chain/values.js';

export const NULL: JsonSchema = { type: 'null' };
const NOTHING: JsonSchema = { not: {} };

export const typesOf = (schema: JsonSchema | undefined) => [schema?.type ?? []].flat() as string[];

export function isJson(value: unknown): boolean {
  if (isList(value) || isPlainRecord(value)) return Object.values(value).every(isJson);
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function typeOf(value: unknown): string {
  return value === null ? 'null' : isList(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;
}

export function literal(value: unknown): JsonSchema {
  if (value === undefined || value === null) return value === null ? NULL : NOTHING;
  if (isJson(value)) return { type: typeOf(value), enum: [structuredClone(value)] };
  return typeof value === 'bigint' || isDate(value) ? { type: 'string' } : {};
}

/** Any one of the schemas, in the shortest form that says so. */
export function union(schemas: readonly JsonSchema[]): JsonSchema {
  const all = schemas.flatMap<JsonSchema>((schema) =>
    Object.keys(schema).join() === 'anyOf' ? (schema.anyOf as JsonSchema[]) : schema,
  );
  if (all.some((schema) => Object.keys(schema).length === 0)) return {};
  const kept: JsonSchema[] = [];
  for (const schema of all.filter((one) => one !== NOTHING && one.type !== 'null')) {
    const values = valuesOf(schema);
    const covers = (other: JsonSchema) =>
      other === schema ||
      (values?.every((value) => allows(other, value)) ?? JSON.stringify(other) === JSON.stringify(schema));
    if (kept.some(covers)) continue;
    const twin = kept.findIndex((other) => values && valuesOf(other) && other.type === schema.type);
    if (twin < 0) kept.push(schema);
    else kept[twin] = { ...schema, enum: [...new Set([kept[twin]?.enum, values].flat())] };
  }
  const [only = NOTHING, second] = kept;
  if (!all.some(({ type }) => type === 'null') || kept.some((schema) => allows(schema, null)))
    return second ? { anyOf: kept } : only;
  if (second || only.type === undefined || 'const' in only) return kept.length > 0 ? { anyOf: [...kept, NULL] } : NULL;
  return {
    ...only,
    type: [...new Set([...typesOf(only), 'null'])],
    ...(isList(only.enum) && { enum: [...new Set([...only.enum, null])] }),
  };
}

/** The values of a schema that is nothing but a list of them. */
function valuesOf(schema: JsonSchema): readonly unknown[] | undefined {
  return Object.keys(schema).length === 2 && schema.type && isList(schema.enum) ? schema.enum : undefined;
}

/** True only where it is certain. A keyword that is not known here counts against the value. */
export function allows(schema: JsonSchema, value: unknown): boolean {
  const size = typeof value === 'string' ? Array.from(value).length : isList(value) ? value.length : Number(value);
  return Object.entries(schema).every(([keyword, rule]) => {
    if (keyword === 'type')
      return typesOf(schema).some(
        (type) => type === typeOf(value) || (type === typeof value && typeof value === 'number'),
      );
    if (keyword === 'enum') return (rule as unknown[]).includes(value);
    if (keyword === 'anyOf') return (rule as JsonSchema[]).some((one) => allows(one, value));
    if (keyword === 'items') return !isList(value) || value.every((item) => allows(rule as JsonSchema, item));
    if (keyword === 'pattern') return new RegExp(rule as string, 'u').test(String(value));
    if (keyword === 'exclusiveMinimum') return size > (rule as number);
    if (keyword === 'exclusiveMaximum') return size < (rule as number);
    if (/^min(?:imum|Length|Items)$/.test(keyword)) return size >= (rule as number);
    return /^max(?:imum|Length|Items)$/.test(keyword) && size <= (rule as number);
  });
}
