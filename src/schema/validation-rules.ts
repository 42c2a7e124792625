import { childrenOf, type StepNode } from '../chain/node.js';
import type { JsonSchema } from '../chain/step-schema.js';
import type { DtoClass } from '../chain/values.js';
import { planOf } from '../engine/plan/plan.js';
import { describeStep, type SchemaDocument } from './field-schema.js';

/** What a form can check for one field before it is sent. */
export interface FieldRules {
  required?: true;
  minLength?: number;
  maxLength?: number;
  min?: number;
  max?: number;
  /** The source of a regular expression without flags. */
  pattern?: string;
}

const DOCUMENT: SchemaDocument = { io: 'input', target: 'draft-2020-12', dto: () => ({}) };

export function validationRulesOf(Class: DtoClass): Record<string, FieldRules> {
  const fields = planOf(Class).fields.filter((field) => !field.computed);
  return Object.fromEntries(
    fields.map(({ name, required, inbound }) => [name, rulesOf(required, keywordsOf(inbound))]),
  );
}

/** The keywords that always hold for the value itself, and not for its items. */
function keywordsOf(nodes: readonly StepNode[]): JsonSchema[] {
  return nodes.flatMap<JsonSchema>((node) => {
    const { accepts, checks } = describeStep(node, 'inbound', DOCUMENT);
    if (!('modify' in node.definition)) return { ...accepts, ...checks };
    return node.definition.conditional || accepts?.items || accepts?.additionalProperties
      ? []
      : keywordsOf(childrenOf(node));
  });
}

function rulesOf(required: boolean, schemas: readonly JsonSchema[]): FieldRules {
  const stated = (keyword: string) => schemas.flatMap((schema) => schema[keyword] ?? []);
  // A form's bounds are inclusive, so an excluded one becomes the next integer, or else is left for the server to refuse.
  const isInteger = stated('type').includes('integer');
  const above = (stated('exclusiveMinimum') as number[]).map((bound) => (isInteger ? Math.floor(bound) + 1 : bound));
  const below = (stated('exclusiveMaximum') as number[]).map((bound) => (isInteger ? Math.ceil(bound) - 1 : bound));
  const tightest = (keyword: string, pick: (...bounds: number[]) => number, more: number[] = []) => {
    const bounds = [...(stated(keyword) as number[]), ...more];
    return bounds.length > 0 ? pick(...bounds) : undefined;
  };
  const rules = {
    required: required || undefined,
    minLength: tightest('minLength', Math.max),
    maxLength: tightest('maxLength', Math.min),
    min: tightest('minimum', Math.max, above),
    max: tightest('maximum', Math.min, below),
    pattern: stated('pattern')[0],
  };
  return Object.fromEntries(Object.entries(rules).filter(([, rule]) => rule !== undefined));
}
