import type { HeldType } from '../chain/contract.js';
import { isFailure, refuse, type Failure } from '../chain/failure.js';
import { mapItems, mapValues, toList } from '../chain/items.js';
import { limits } from '../chain/limits.js';
import { tooDeep } from '../chain/refusals.js';
import {
  classOf,
  isDate,
  isList,
  isMap,
  isObject,
  isPlainList,
  isPlainRecord,
  kindOf,
  readKey,
  type Values,
} from '../chain/values.js';
import { Secret } from '../data/secret.js';
import { isDto } from '../engine/declare/declarations.js';
import { gapsOf } from '../engine/instance/computed.js';
import type { FieldPosition } from '../engine/instance/copy.js';
import { notesOf } from '../engine/instance/notes.js';
import { plainFormOf } from '../engine/instance/plain-form.js';
import { touchedFieldsOf } from '../engine/instance/touched.js';
import { tagAsSent } from '../engine/outbound/tags.js';
import { contextOf, nestedCall } from '../engine/plan/context.js';
import { fieldStates } from '../engine/plan/field.js';
import { planOfInstance } from '../engine/plan/plan.js';
import { report } from '../engine/plan/report.js';
import type { Call, Field, Way } from '../engine/plan/types.js';
import {
  declaredTypes,
  findDeclared,
  nameOf,
  NodeBuffer,
  UNLOADED,
  type DeclaredKind,
  type Tagged,
} from './stored-format.js';

interface Position extends FieldPosition {
  /** The DTO, or one around it, has a getter. */
  readonly hasGetters: boolean;
}

/** The touched fields as JSON values, and a mark for each field whose being unset would otherwise be forgotten. */
export function storeDto(call: Call, dto: object, hasOuterGetters = false): Values | Failure {
  const {
    scope: { plan, options },
    depth,
  } = call;
  if (depth > limits.depth) return tooDeep();
  const context = contextOf(call, dto as Values);
  const touched = touchedFieldsOf(dto, plan);
  const hasGetters = hasOuterGetters || plan.fields.some(({ computed }) => computed);
  const marks = marksOfGaps(dto, hasGetters, depth > 1);
  const stored: Values = {};
  for (const field of plan.fields) {
    const value = field.computed ? undefined : readKey(dto, field.name);
    if (value === undefined) {
      if (field.initial !== undefined) stored[field.name] = tag('undefined');
      else if (marks.has(field)) stored[field.name] = marks.get(field);
      continue;
    }
    if (!touched.includes(field)) continue;
    const isHidden = value !== null && !options.revealsSecrets && fieldStates(field, 'secret');
    const result = isHidden ? secretRefused() : store(value, { field, context, level: depth, hasGetters });
    if (isFailure(result)) return report(undefined, field, field.name, result);
    stored[field.name] = result;
  }
  return stored;
}

/** Says why fields are unset, where a getter or `toEntity` will ask. Other text stays as short as it can be. */
function marksOfGaps(dto: object, hasGetters: boolean, isNested: boolean): Map<Field, unknown> {
  const { isPartial, isPatch, unloaded } = notesOf(dto);
  // A nested patch has a mark of its own, which says that it is partial.
  const hasOwnMark = isPatch === true && isNested;
  const gaps = hasGetters || isPatch ? gapsOf(dto).filter(({ name }) => !hasOwnMark || unloaded?.includes(name)) : [];
  return new Map(gaps.map((field) => [field, tag('undefined', isPartial && !hasOwnMark ? undefined : UNLOADED)]));
}

function store(value: unknown, position: Position): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return tag('undefined');
  if (typeof value === 'bigint') return tag('bigint', String(value));
  if (typeof value === 'number')
    return Object.is(value, -0) ? tag('number', '-0') : Number.isFinite(value) ? value : tag('number', String(value));
  if (!isObject(value)) return cannotRestore(value);
  const { field, context, level } = position;
  if (isDto(value)) return storeNested(value, position);
  const scalar = storeScalarObject(value, context.scope.options);
  if (scalar) return scalar;

  if (level > limits.depth) return tooDeep();
  const inside = { ...position, level: level + 1 };
  if (isPlainList(value)) return mapItems(value, store, inside);
  if (isPlainRecord(value)) {
    if (Object.getOwnPropertySymbols(value).some((key) => Object.prototype.propertyIsEnumerable.call(value, key)))
      return cannotRestore(Symbol());
    // A record in the place of a DTO holds that DTO's secrets as plain values.
    if (!context.scope.options.revealsSecrets && field.isSecret() && holdsScalar(Object.values(value)))
      return secretRefused();
    const record = mapValues(value, store, inside);
    return Object.hasOwn(value, '$') ? tag('record', record) : record;
  }
  const Class = classOf(value);
  if (Class === Set || Class === Map) {
    const items = toList(value as unknown as Iterable<unknown>);
    const storeItem = isMap(value) ? (entry: unknown) => mapItems(entry as unknown[], store, inside) : store;
    return tag(Class.name, isFailure(items) ? items : mapItems(items, storeItem, inside));
  }
  const plain = plainFormOf(value, field, context);
  return (plain && tagDeclared('object', plain.held, field, store(plain.form, inside))) ?? cannotRestore(value);
}

function holdsScalar(values: readonly unknown[]): boolean {
  const parts = values.flatMap((value) => (isList(value) || value instanceof Set ? [...value] : value));
  return parts.some((part) => typeof part !== 'object' && part !== undefined);
}

function storeScalarObject(value: object, { revealsSecrets }: Way): Tagged | Failure | undefined {
  const Class = classOf(value);
  if (value instanceof Secret) return revealsSecrets ? tag('Secret', value.reveal()) : secretRefused();
  if (isDate(value) && Class?.name === 'Date')
    return Number.isNaN(value.getTime()) ? cannotRestore(value) : tag('Date', value.toISOString());
  if (Class !== Uint8Array && (Class === undefined || Class !== (NodeBuffer as unknown))) return undefined;
  const binary = Array.from(value as Uint8Array, (byte) => String.fromCharCode(byte)).join('');
  return tag(Class === Uint8Array ? 'Uint8Array' : 'Buffer', btoa(binary));
}

function storeNested(dto: object, { field, context, level, hasGetters }: Position): unknown {
  const candidates = declaredTypes(field, 'dto').filter(({ type }) => type === classOf(dto));
  const held = candidates.find(({ key }) => key === notesOf(dto).tag) ?? candidates[0];
  if (!held) return cannotRestore(dto);
  const call = nestedCall(context, planOfInstance(dto), Math.max(level, context.depth + 1));
  const stored = tagDeclared('dto', held, field, storeDto(call, dto, hasGetters)) ?? cannotRestore(dto);
  if (isFailure(stored)) return stored;
  const sentTag = held.key === undefined ? undefined : tagAsSent(dto, held.key);
  return {
    ...stored,
    tag: sentTag === held.key ? undefined : sentTag,
    patch: notesOf(dto).isPatch === true || undefined,
  };
}

/** A class is named only where the field declares several, so that renaming one rarely matters. */
function tagDeclared(kind: DeclaredKind, held: HeldType, field: Field, value: unknown): Tagged | Failure | undefined {
  if (isFailure(value)) return value;
  const choices: Tagged[] = [undefined, nameOf(held)].map((name) => ({ $: kind, as: name, value }));
  return choices.find((choice) => {
    const found = findDeclared(field, kind, choice.as);
    return found !== undefined && found.type === held.type && found.key === held.key;
  });
}

function tag(kind: string, value?: unknown): Tagged | Failure {
  return isFailure(value) ? value : { $: kind, value };
}

function secretRefused(): Failure {
  return refuse('is secret; pass { revealSecrets: true } to store it in the clear', { code: 'not_serializable' });
}

function cannotRestore(value: unknown): Failure {
  const advice = 'declare its class on the field, with a toArray or toString that the class can be built from';
  return refuse(`holds ${kindOf(value)} that could not be restored; ${advice}`, { code: 'not_serializable' });
}
