import { locating } from '../chain/errors.js';
import { checkOptions, oneOf } from '../chain/options.js';
import type { JsonSchema } from '../chain/step-schema.js';
import type { DtoClass } from '../chain/values.js';
import { changedCall, createContext, isInGroups, USUAL } from '../engine/plan/context.js';
import { chosenFieldsOf, outputKeyTypeOf } from '../engine/outbound/export-dto.js';
import { pathOf, tagKeyOf } from '../engine/plan/keys.js';
import { OPTION_RULES, type DefaultOptions } from '../engine/settings/options.js';
import { planOf } from '../engine/plan/plan.js';
import type { Context, Field, Plan } from '../engine/plan/types.js';
import { inputKeysOfField } from '../engine/inbound/loop.js';
import { outputKeysOf } from '../engine/outbound/loop.js';
import { describeField, type Scope } from './field-schema.js';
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

interface Property {
  readonly key: string;
  readonly field: Field;
  readonly required: boolean;
}

/** A class as it appears in one place: under a union it also has a tag. */
interface Node {
  readonly Class: DtoClass;
  readonly tags: string;
  /** Unset while the class is being described. */
  schema?: JsonSchema;
  /** Set once the class turns out to contain itself. */
  name?: string;
}

/** Describes a DTO's input or output. Nested classes stand in place, and recursive ones under `$defs`. */
export function toJsonSchema(Class: DtoClass, given: JsonSchemaOptions = {}): JsonSchema {
  const rules = { ...OPTION_RULES, io: oneOf('input', 'output'), target: oneOf(...Object.keys(DIALECTS)) };
  locating(planOf(Class), 'toJsonSchema', () => checkOptions(given, rules));
  const { io = 'output', target = 'draft-2020-12', ...options } = given;
  const folder = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const nodes: Node[] = [];

  const nested = (Nested: DtoClass, extra: Record<string, JsonSchema>): JsonSchema => {
    const tags = JSON.stringify(extra);
    let node = nodes.find((one) => one.Class === Nested && one.tags === tags);
    if (!node) {
      nodes.push((node = { Class: Nested, tags }));
      node.schema = describe(Nested, 2, extra);
    } else if (!node.schema) node.name ??= freeName(Nested, nodes);
    return node.name === undefined ? { ...node.schema } : { $ref: `#/${folder}/${node.name}` };
  };

  const describe = (Described: DtoClass, depth: number, extra: Record<string, JsonSchema>): JsonSchema => {
    const plan = planOf(Described);
    const context = createContext(plan, changedCall(USUAL, { options }), depth, new plan.Class());
    const spelled = (Nested: DtoClass, tags = {}) =>
      Object.entries<JsonSchema>(tags).map(([key, tag]) => [tagKeyOf(key, planOf(Nested), context), tag] as const);
    const scope: Scope = {
      io,
      target,
      dto: (Nested, tags) => nested(Nested, Object.fromEntries(spelled(Nested, tags))),
    };
    return describeRecord(plan, context, scope, extra);
  };

  const root = describe(Class, 1, {});
  const definitions = nodes.flatMap(({ name, schema }) => (name === undefined ? [] : [[name, schema] as const]));
  const document = { ...root, ...(definitions.length > 0 && { [folder]: Object.fromEntries(definitions) }) };
  // The copy shares nothing with the steps' own statements, so that a caller may change it.
  return JSON.parse(
    JSON.stringify(DIALECTS[target] ? { $schema: DIALECTS[target], ...document } : toOpenApi(document)),
  ) as JsonSchema;
}

function freeName(Class: DtoClass, nodes: readonly Node[]): string {
  const base = Class.name.replace(/\W/g, '') || 'Dto';
  let name = base;
  for (let count = 2; nodes.some((node) => node.name === name); count++) name = `${base}${count}`;
  return name;
}

function describeRecord(plan: Plan, context: Context, scope: Scope, extra: Record<string, JsonSchema>): JsonSchema {
  const all = scope.io === 'input' ? inputProperties(plan, context) : outputProperties(plan, context);
  const properties = all.filter(({ field }) => isInGroups(field, context.options));
  const described = properties.map(({ key, field }) => {
    return [
      key,
      describeField(field, field.initial === undefined ? undefined : context.dto[field.name], scope),
    ] as const;
  });
  const required = properties.flatMap(({ key, required }) => (required && !context.partial ? key : []));
  const { unknownKeys, keyType } = context.options;
  const hasFixedKeys = keyType !== 'loose' && properties.every(({ key }) => !pathOf(key));
  required.push(...Object.keys(extra));
  return {
    type: 'object',
    properties: { ...Object.fromEntries(described), ...extra },
    ...(required.length > 0 && { required: [...new Set(required)] }),
    ...(scope.io === 'input' && unknownKeys === 'reject' && hasFixedKeys && { additionalProperties: false }),
  };
}

/** A field that may come under several keys, or by a path, requires none of them. */
function inputProperties(plan: Plan, { options: { keyType = 'default' } }: Context): Property[] {
  return plan.fields.flatMap((field) => {
    const keys = field.computed ? [] : inputKeysOfField(field, keyType);
    return keys.map((key) => ({
      key,
      field,
      required: field.required && keys.length === 1 && !pathOf(key) && keyType !== 'loose',
    }));
  });
}

function outputProperties(plan: Plan, context: Context): Property[] {
  const chosen = chosenFieldsOf(plan, context);
  return outputKeysOf(plan, outputKeyTypeOf(context)).flatMap(([key, field]) => {
    const isAlwaysSet = field.initial !== undefined || (field.required && !field.groups);
    return chosen?.includes(field.name) === false
      ? []
      : { key, field, required: isAlwaysSet && !context.options.touched };
  });
}
