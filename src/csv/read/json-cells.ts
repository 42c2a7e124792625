import { isFailure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import type { JsonSchema } from '../../chain/step-schema.js';
import { parseJson } from '../../data/json-text.js';
import { factoryNameOf } from '../../engine/outbound/json-safe.js';
import type { Field } from '../../engine/plan/types.js';
import { describeField } from '../../schema/field-schema.js';
import { typesOf } from '../../schema/union.js';

/** Gives what a cell stands for: an array or object, the text itself, or why it is not JSON. */
export type CellReader = (cell: string) => unknown;

/** Undoes the JSON that `writeCsv` makes of an array or object. Nothing for a field that never is one. */
export function jsonReaderOf(field: Field): CellReader | undefined {
  const [takes, gives] = [typesOn('input', field), typesOn('output', field)];
  const isStructure = (type: string) => type === 'array' || type === 'object';
  const needsJson = takes.some(isStructure) && !takes.includes('string');
  const mayBeJson = gives.some(isStructure) || field.holds.some(({ type }) => factoryNameOf(type));
  if (!needsJson && !mayBeJson) return undefined;
  const opening = /^\s*[[{]/;
  return (cell): unknown => {
    const parsed: unknown = opening.test(cell) ? parseJson(cell, limits.depth) : cell;
    // A step such as Split reads text too, and `[a],b` is text for it.
    return !needsJson && isFailure(parsed) ? cell : parsed;
  };
}

function typesOn(io: 'input' | 'output', field: Field): string[] {
  const schema = describeField(field, undefined, { io, target: 'draft-2020-12', dto: () => ({ type: 'object' }) });
  return [schema, ...((schema.anyOf ?? []) as JsonSchema[])].flatMap(typesOf);
}
