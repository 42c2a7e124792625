import { isBlob } from '../../../casters/support/objects/files.js';
import type { CastContext, CastFn } from '../../chain/contract.js';
import { mapItems, mapValues } from '../../chain/items.js';
import { limits } from '../../chain/limits.js';
import { chainsOf, descend, keepsType, takesList, type StepNode } from '../../chain/node.js';
import { unchanged } from '../../chain/pipe.js';
import { tooManyItems } from '../../chain/refusals.js';
import type { StepSchema } from '../../chain/step-schema.js';
import { isList, isPlainRecord } from '../../chain/values.js';
import { isDtoClass } from '../../engine/declare/declarations.js';
import { createStamp } from '../../engine/instance/stamp.js';
import type { Field } from '../../engine/plan/types.js';

// A form's keys do not say what is a list, a record or a checkbox. The steps of each field do.

/** Marks the lists whose indexes were all written out, as in `qty[0]`, so that they may be a record's keys. */
export const numbered = /* @__PURE__ */ createStamp<true>();

/** Works a thing out once for each scope or field, and forgets it with them. */
export function oncePer<Key extends object, T>(build: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => known.get(key) ?? (known.set(key, build(key)).get(key) as T);
}

const typeGiven = ({ definition }: StepNode) => (definition.schema as StepSchema | undefined)?.gives?.type;
const isListStep = (node: StepNode) => node.definition.takesList === true || typeGiven(node) === 'array';
const castsParts = (node: StepNode) => node.definition.handsOn === 'parts';
const takesAnyKey = (node: StepNode) => castsParts(node) || typeGiven(node) === 'object';
const isContainer = (node: StepNode) =>
  isListStep(node) || takesAnyKey(node) || node.definition.holds?.some(({ type }) => isDtoClass(type));

/** Whether it holds a DTO, a list or a record. */
export const hasParts = (field: Field): boolean => descend(field.inbound).some(isContainer);

/** The steps that see a value as it was sent. */
function leading(nodes: readonly StepNode[]): StepNode[] {
  return nodes
    .slice(0, nodes.findIndex((node) => !keepsType(node)) + 1 || undefined)
    .flatMap((node) => (node.takes && !castsParts(node) ? chainsOf(node).flatMap(leading) : node));
}

function adapterOf(nodes: readonly StepNode[]): CastFn {
  const every = descend(nodes);
  const bool = every.find((node) => typeGiven(node) === 'boolean' && node.definition.neverThrows)?.definition;
  if (bool && 'cast' in bool && !every.some(isContainer)) return checkbox(bool.cast as CastFn);
  const first = leading(nodes);
  const wantsList = takesList(nodes);
  const wantsRecord = first.some(takesAnyKey) && !first.some(isListStep);
  if (!wantsList && !wantsRecord) return unchanged;
  // Alternatives may disagree about the parts.
  const [each, another] = first.filter(castsParts);
  const parts = each && !another ? chainsOf(each).map(adapterOf) : [];
  const adaptsParts = parts.some((adapt) => adapt !== unchanged);
  const hasPositions = each?.definition.runsStepsApart;
  return (sent, context) => {
    let value = sent;
    if (isList(sent)) value = wantsRecord && numbered.read(sent) ? { ...sent } : sent;
    else if (wantsList && sent !== null && sent !== undefined)
      value = toList(sent, hasPositions ? parts.length : undefined);
    if (!adaptsParts) return value;
    let position = 0;
    const adaptPart = (part: unknown) => parts[hasPositions ? position++ : 0]?.(part, context) ?? part;
    if (wantsList && isList(value)) return mapItems(value, adaptPart, undefined);
    return wantsRecord && isPlainRecord(value) ? mapValues(value, adaptPart, undefined) : value;
  };
}

/** A checkbox beside its hidden input sends two values when it is ticked. */
const checkbox =
  (readBoolean: CastFn): CastFn =>
  (sent, context) => {
    if (!isList(sent) || sent.length !== 2) return sent;
    const meanings = sent.map((one) => readBoolean(one, context));
    return (meanings.includes(false) ? sent[meanings.indexOf(true)] : undefined) ?? sent;
  };

/** A single value makes a list too. Gaps between indexes close up, unless that would move an item to another position. */
function toList(value: unknown, positions: number | undefined): unknown {
  if (!isPlainRecord(value) || !Object.keys(value).every((key) => /^(?:0|[1-9]\d*)$/.test(key))) return [value];
  if (Object.keys(value).some((key) => Number(key) >= limits.items)) return tooManyItems();
  if (positions === undefined) return Object.values(value);
  // One item too many is enough for a refusal, however high the index.
  const length = Math.min(Number(Object.keys(value).at(-1) ?? -1), positions) + 1;
  return Array.from({ length }, (_, index) => value[index]);
}

const adapterOfField = /* @__PURE__ */ oncePer((field: Field) => adapterOf(field.inbound));

/** Gives a field its value in the shape that its steps take. */
export const adaptFormValue = (value: unknown, field: Field, context: CastContext): unknown =>
  isEmptyFile(value) ? undefined : adapterOfField(field)(value, context);

const isEmptyFile = (value: unknown) => isBlob(value) && value.size === 0 && !(value as File).name;

/** Undefined if nothing else was sent. A list comes back as a copy, which the parser may add to. */
export function withoutEmptyFiles(value: unknown): unknown {
  if (!isList(value)) return isEmptyFile(value) ? undefined : value;
  if (value.length > limits.items) return value;
  const rest = Array.from(value).filter((item) => !isEmptyFile(item));
  return rest.length > 0 || value.length === 0 ? rest : undefined;
}
