import { locating } from '../chain/errors.js';
import { checkOptions, oneOf } from '../chain/options.js';
import type { JsonSchema } from '../chain/step-schema.js';
import type { DtoClass } from '../chain/values.js';
import { pathOf } from '../data/key-path.js';
import { dtoNameOf } from '../engine/declare/declarations.js';
import { isPartialIn, modeOf } from '../engine/inbound/slots.js';
import { outputKeysOf } from '../engine/outbound/loop.js';
import { contextOf } from '../engine/plan/context.js';
import { inputKeysOf, tagKeyOf } from '../engine/plan/keys.js';
import { planOf } from '../engine/plan/plan.js';
import { isInGroups, nestedScope, scopeOf, scopeOfField } from '../engine/plan/scope.js';
import type { Context, Field, Scope, Settings } from '../engine/plan/types.js';
import { OPTION_RULES, type DefaultOptions } from '../engine/settings/options.js';
import { describeField, type SchemaDocument } from './field-schema.js';
import { toOpenApi } from './openapi.js';

/** The side and dialect to describe, and the options of the calls that the schema is for. */
export interface JsonSchemaOptions extends DefaultOptions {
  /** What `fromArray` takes, or what `toOutboundArray` gives. Default: `'output'`. */
  io?: 'input' | 'output';
  /** Default: `'draft-2020-12'`. */
  target?: keyof typeof DIALECTS;
}

const DIALECTS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined,
};

type Side = 'input' | 'output';

type Annotate = (schema: JsonSchema, Class: DtoClass, field: string) => JsonSchema;

interface Property {
  readonly key: string;
  readonly field: Field;
  readonly required: boolean;
}

/** A class as it appears in one place: under a union it also has a tag. */
interface Node {
  readonly scope: Scope;
  readonly tags: string;
  /** Unset while the class is being described. */
  schema?: JsonSchema;
  /** Set once the class turns out to contain itself. */
  name?: string;
}

/** Describes a DTO's input or output. Nested classes stand in place, and recursive ones under `$defs`. */
export function toJsonSchema(Class: DtoClass, given: JsonSchemaOptions = {}): JsonSchema {
  return annotatedSchemaOf(Class, given, (schema) => schema);
}

/** The same, where `annotate` may add to the schema of each field, at any depth. */
export function annotatedSchemaOf(Class: DtoClass, given: JsonSchemaOptions, annotate: Annotate): JsonSchema {
  const rules = { ...OPTION_RULES, io: oneOf('input', 'output'), target: oneOf(...Object.keys(DIALECTS)) };
  locating(planOf(Class), 'toJsonSchema', () => checkOptions(given, rules));
  const { io = 'output', target = 'draft-2020-12', ...options } = given;
  const folder = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const nodes: Node[] = [];

  const nested = (scope: Scope, extra: Record<string, JsonSchema>): JsonSchema => {
    const tags = JSON.stringify(extra);
    let node = nodes.find((one) => isAlike(one.scope, scope, io) && one.tags === tags);
    if (!node) {
      nodes.push((node = { scope, tags }));
      node.schema = describe(scope, extra);
    } else if (!node.schema) node.name ??= freeName(scope.plan.Class, nodes);
    return node.name === undefined ? { ...node.schema } : { $ref: `#/${folder}/${node.name}` };
  };

  const describe = (scope: Scope, extra: Record<string, JsonSchema>): JsonSchema => {
    const context = contextOf({ scope, given: undefined, depth: 1 }, new scope.plan.Class());
    const dto = (field: Field, Nested: DtoClass, tags = {}, changes?: Settings) => {
      const plan = planOf(Nested);
      const spelled = Object.entries<JsonSchema>(tags).map(
        ([key, tag]) => [tagKeyOf(key, plan, context), tag] as const,
      );
      return nested(nestedScope(scopeOfField(scope, field), plan, changes), Object.fromEntries(spelled));
    };
    return describeRecord(
      context,
      (field) => ({ io, target, dto: (...args) => dto(field, ...args) }),
      io,
      extra,
      annotate,
    );
  };

  const root = describe(scopeOf(planOf(Class), options), {});
  const definitions = nodes.flatMap(({ name, schema }) => (name === undefined ? [] : [[name, schema] as const]));
  const document = { ...root, ...(definitions.length > 0 && { [folder]: Object.fromEntries(definitions) }) };
  // The copy shares nothing with the steps' own statements, so that a caller may change it.
  return JSON.parse(
    JSON.stringify(DIALECTS[target] ? { $schema: DIALECTS[target], ...document } : toOpenApi(document)),
  ) as JsonSchema;
}

/** Whether a class looks the same in two places. */
function isAlike(one: Scope, other: Scope, io: Side): boolean {
  const names = io === 'input' ? (['partial', 'deepPartial', 'strict', 'blank'] as const) : (['partial'] as const);
  return one.plan === other.plan && names.every((name) => Boolean(one.options[name]) === Boolean(other.options[name]));
}

function freeName(Class: DtoClass, nodes: readonly Node[]): string {
  const base = dtoNameOf(Class).replace(/\W/g, '') || 'Dto';
  let name = base;
  for (let count = 2; nodes.some((node) => node.name === name); count++) name = `${base}${count}`;
  return name;
}

function describeRecord(
  context: Context,
  documentOf: (field: Field) => SchemaDocument,
  io: Side,
  extra: Record<string, JsonSchema>,
  annotate: Annotate,
): JsonSchema {
  const { scope, dto } = context;
  const properties = io === 'input' ? inputProperties(scope) : outputProperties(scope);
  const described = properties.map(({ key, field }) => {
    const initial = field.initial === undefined ? undefined : dto[field.name];
    return [key, annotate(describeField(field, initial, documentOf(field)), scope.plan.Class, field.name)] as const;
  });
  const required = properties.flatMap(({ key, field, required }) =>
    required && !isPartialIn(field, scope) ? key : [],
  );
  const { unknownKeys, keyType } = scope.options;
  const hasFixedKeys = keyType !== 'loose' && properties.every(({ key }) => !pathOf(key));
  required.push(...Object.keys(extra));
  return {
    type: 'object',
    properties: { ...Object.fromEntries(described), ...extra },
    ...(required.length > 0 && { required: [...new Set(required)] }),
    ...(io === 'input' && unknownKeys === 'reject' && hasFixedKeys && { additionalProperties: false }),
  };
}

/** A field that may come under several keys, or by a path, requires none of them. */
function inputProperties(scope: Scope): Property[] {
  const fields = scope.plan.fields.filter((field) => !field.computed && isInGroups(field, scope));
  return fields.flatMap((declared) => {
    const { options } = scopeOfField(scope, declared);
    const field = declared.under(modeOf(options));
    const keys = inputKeysOf(field, options);
    const hasOneKey = keys.length === 1 && options.keyType !== 'loose';
    return keys.map((key) => ({ key, field, required: field.required && hasOneKey && !pathOf(key) }));
  });
}

function outputProperties(scope: Scope): Property[] {
  return outputKeysOf(scope).map(([key, field]) => {
    const isAlwaysSet = field.initial !== undefined || (field.required && !field.groups);
    return { key, field, required: isAlwaysSet && !scope.options.touched };
  });
}
