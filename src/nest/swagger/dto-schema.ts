import type { JsonSchema } from '../../chain/step-schema.js';
import type { DtoClass } from '../../chain/values.js';
import { toJsonSchema, type JsonSchemaOptions } from '../../schema/json-schema.js';
import { apiPropertiesOf } from './metadata.js';

const ANNOTATIONS = ['description', 'example', 'deprecated'];

export interface RecordSchema extends JsonSchema {
  readonly properties: Record<string, JsonSchema>;
  readonly required?: string[];
}

/** A DTO's schema, and the components that it refers to because they contain themselves. */
export interface Described {
  readonly schema: RecordSchema;
  readonly components: Record<string, JsonSchema>;
}

/** Describes a DTO as the component `name`. What it refers to is named after it, so that two DTOs never clash. */
export function describeDto(Class: DtoClass, name: string, options: JsonSchemaOptions): Described {
  const { definitions = {}, ...root } = toJsonSchema(Class, { ...options, target: 'openapi-3.0' });
  const entries = Object.entries(definitions as Record<string, JsonSchema>);
  const self = entries.find(([, schema]) => JSON.stringify(schema) === JSON.stringify(root))?.[0];
  const nameOf = (definition: string) => (definition === self ? name : `${name}.${definition}`);
  const others = entries.filter(([definition]) => definition !== self);
  return {
    schema: annotate(relink(root, nameOf) as RecordSchema, Class),
    components: Object.fromEntries(others.map(([definition, schema]) => [nameOf(definition), relink(schema, nameOf)])),
  };
}

function relink(schema: JsonSchema, nameOf: (definition: string) => string): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === '$ref' && typeof value === 'string'
      ? value.replace(/^#\/definitions\/(.+)/, (_, definition: string) => `#/components/schemas/${nameOf(definition)}`)
      : value,
  ) as JsonSchema;
}

/** Keeps the prose of `@ApiProperty`. Types and rules come from the chains alone. */
function annotate(schema: RecordSchema, Class: DtoClass): RecordSchema {
  for (const [field, options] of apiPropertiesOf(Class)) {
    const key = typeof options.name === 'string' ? options.name : field;
    const property = schema.properties[key];
    const notes = Object.entries(options).filter(([option]) => ANNOTATIONS.includes(option));
    if (!property || notes.length === 0) continue;
    // OpenAPI 3.0 ignores whatever stands beside a reference.
    schema.properties[key] = {
      ...('$ref' in property ? { allOf: [property] } : property),
      ...Object.fromEntries(notes),
    };
  }
  return schema;
}
