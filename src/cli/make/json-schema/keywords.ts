import { isList, isPlainRecord, type Values } from '../../../chain/values.js';

const isAnything = (value: unknown): value is unknown => value !== undefined;
const isText = (value: unknown) => typeof value === 'string';
const isFlag = (value: unknown) => typeof value === 'boolean';
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
const isRecord = (value: unknown): value is Values => isPlainRecord(value);
const isSchemas = (value: unknown): value is unknown[] => isList(value) && value.length > 0 && value.every(isSchema);
const isNumberOrFlag = (value: unknown) => isNumber(value) || isFlag(value);
// YAML reads the key `404` in `required: [404]` as a number.
const isKeys = (value: unknown): value is (string | number)[] =>
  isList(value) && value.every((key) => isText(key) || isNumber(key));

export function isSchema(value: unknown): value is Values | boolean {
  return isRecord(value) || isFlag(value);
}

/** The keywords that are read, and the values that each may have. */
const READ = {
  $ref: isText,
  allOf: isSchemas,
  anyOf: isSchemas,
  oneOf: isSchemas,
  not: isSchema,
  discriminator: (value: unknown): value is string | { propertyName: string; mapping?: unknown } =>
    isText(value) || (isRecord(value) && isText(value.propertyName)),
  type: isAnything,
  nullable: isFlag,
  'x-nullable': isFlag,
  enum: isList,
  const: isAnything,
  default: isAnything,
  title: isText,
  description: isText,
  deprecated: isFlag,
  format: isText,
  pattern: isText,
  minLength: isCount,
  maxLength: isCount,
  minimum: isNumber,
  maximum: isNumber,
  exclusiveMinimum: isNumberOrFlag,
  exclusiveMaximum: isNumberOrFlag,
  multipleOf: (value: unknown): value is number => isNumber(value) && value > 0,
  items: (value: unknown): value is Values | boolean | unknown[] => isSchema(value) || isSchemas(value),
  prefixItems: isSchemas,
  additionalItems: isSchema,
  minItems: isCount,
  maxItems: isCount,
  uniqueItems: isFlag,
  properties: isRecord,
  required: isKeys,
  additionalProperties: isSchema,
  unevaluatedProperties: isSchema,
  patternProperties: isRecord,
  propertyNames: isSchema,
  minProperties: isCount,
  maxProperties: isCount,
  dependentRequired: isRecord,
  dependencies: isRecord,
};

/** These say nothing about which values are valid. */
const REMARKS = new Set([
  ...['$schema', '$id', 'id', '$anchor', '$dynamicAnchor', '$vocabulary', '$defs', 'definitions', 'components'],
  ...['$comment', 'example', 'examples', 'externalDocs', 'xml', 'summary'],
]);

export type Keyword = keyof typeof READ;

export type Keywords = {
  readonly [Key in Keyword]?: (typeof READ)[Key] extends (value: unknown) => value is infer Value ? Value : never;
};

export const NOT_EXPRESSED = 'cannot be expressed, so it is ignored';

/** The keywords that the generator can use, and a remark about each other one. */
export function sortKeywords(schema: Values): { keywords: Keywords; remarks: string[] } {
  const keywords: Values = {};
  const remarks: string[] = [];
  for (const [key, value] of Object.entries(schema)) {
    if (Object.hasOwn(READ, key)) {
      if (READ[key as Keyword](value)) keywords[key] = value;
      else remarks.push(`${key} has a value that JSON Schema does not allow, so it is ignored`);
    } else if (key === 'readOnly' || key === 'writeOnly') {
      if (value) remarks.push(`${key} has no effect, since a class serves both input and output`);
    } else if (!REMARKS.has(key) && !key.startsWith('x-')) remarks.push(`${key} ${NOT_EXPRESSED}`);
  }
  return { keywords, remarks };
}

/** The keywords that are about one JSON type. */
export const ABOUT = {
  object: [
    ...(['properties', 'required', 'additionalProperties', 'unevaluatedProperties', 'patternProperties'] as const),
    ...(['propertyNames', 'minProperties', 'maxProperties', 'dependentRequired', 'dependencies'] as const),
  ],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems'],
  string: ['pattern', 'minLength', 'maxLength'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
} satisfies Record<string, Keyword[]>;
