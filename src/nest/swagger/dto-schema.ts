import type { JsonSchema } from '../../chain/step-schema.js';
import { isList, isPlainRecord, type DtoClass } from '../../chain/values.js';
import { annotatedSchemaOf, type JsonSchemaOptions } from '../../schema/json-schema.js';
import { isHidden, propertiesOf } from './metadata.js';

const ANNOTATION = /^(?:title|description|examples?|deprecated|externalDocs|readOnly|writeOnly|x-.*)$/;
/** Marks the schema of a field until it is taken out. */
const HIDDEN = 'x-castchain-hidden';

export interface RecordSchema extends JsonSchema {
  readonly properties: Record<string, JsonSchema>;
  readonly required?: string[];
}

/** A DTO's schema, and the components that it refers to because they contain themselves. */
export interface Described {
  readonly schema: RecordSchema;
  readonly components: Record<string, JsonSchema>;
}

export const pathTo = (component: string): string => `#/components/schemas/${component}`;

/** Describes a DTO as the component `name`. What it refers to is named after it, so that two DTOs never clash. */
export function describeDto(Class: DtoClass, name: string, options: JsonSchemaOptions): Described {
  const { definitions = {}, ...root } = withoutHidden(
    annotatedSchemaOf(Class, { ...options, target: 'openapi-3.0' }, annotate),
  );
  const entries = Object.entries(definitions as Record<string, JsonSchema>);
  const self = entries.find(([, schema]) => JSON.stringify(schema) === JSON.stringify(root))?.[0];
  const nameOf = (definition: string) => (definition === self ? name : `${name}.${definition}`);
  const others = entries.filter(([definition]) => definition !== self);
  return {
    schema: relink(root, nameOf) as RecordSchema,
    components: Object.fromEntries(others.map(([definition, schema]) => [nameOf(definition), relink(schema, nameOf)])),
  };
}

function relink(schema: JsonSchema, nameOf: (definition: string) => string): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === '$ref' && typeof value === 'string'
      ? value.replace(/^#\/definitions\/(.+)/, (_, definition: string) => pathTo(nameOf(definition)))
      : value,
  ) as JsonSchema;
}

/** Keeps what `@ApiProperty` and comments say to the reader. Types and rules come from the chains alone. */
function annotate(schema: JsonSchema, Class: DtoClass, field: string): JsonSchema {
  if (isHidden(Class, field)) return { [HIDDEN]: true };
  const { format, ...options } = propertiesOf(Class).get(field) ?? {};
  const notes = Object.entries(options).filter(([option, value]) => ANNOTATION.test(option) && value !== undefined);
  const formatted = typeof format === 'string' ? withFormat(schema, format) : schema;
  return notes.length === 0 ? formatted : withKeywords(formatted, Object.fromEntries(notes));
}

function withoutHidden(document: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(document), (_, value: unknown) => {
    if (!isPlainRecord(value)) return value;
    if (HIDDEN in value) return undefined;
    const { properties, required } = value;
    if (!isPlainRecord(properties) || !isList(required)) return value;
    const shown = required.filter((key) => Object.hasOwn(properties, key as string));
    return { ...value, required: shown.length > 0 ? shown : undefined };
  }) as JsonSchema;
}

/** On a list, it is the format of the items. */
function withFormat(schema: JsonSchema, format: string): JsonSchema {
  if (!isPlainRecord(schema.items)) return withKeywords(schema, { format });
  return { ...schema, items: withFormat(schema.items, format) };
}

/** OpenAPI 3.0 ignores whatever stands beside a reference. */
function withKeywords(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  return { ...('$ref' in schema ? { allOf: [schema] } : schema), ...keywords };
}
