import { isFailure, ownedBy, refuse, type Failure } from '../chain/failure.js';
import { mapItems, mapValues } from '../chain/items.js';
import { limits } from '../chain/limits.js';
import { failureFromThrown } from '../chain/protect.js';
import { tooDeep } from '../chain/refusals.js';
import { isList, isPlainRecord, kindOf, type DtoClass, type Values } from '../chain/values.js';
import { parseWithinLimits } from '../data/json-text.js';
import { Secret } from '../data/secret.js';
import type { FieldPosition } from '../engine/instance/copy.js';
import { changeNotes, notesOf, noteSupplied, type Notes } from '../engine/instance/notes.js';
import { isWhole, removeUnset } from '../engine/instance/touched.js';
import { typedTag } from '../engine/outbound/tags.js';
import { contextOf, nestedCall } from '../engine/plan/context.js';
import { planOf } from '../engine/plan/plan.js';
import { report } from '../engine/plan/report.js';
import type { Call, Field } from '../engine/plan/types.js';
import { findDeclared, NodeBuffer, UNLOADED, type Tagged } from './stored-format.js';

// One level of a value takes at most this many brackets: a Map's three, and two for a DTO inside it.
const BRACKETS_PER_LEVEL = 5;

export function restoreText(call: Call, text: unknown): Values | Failure {
  if (typeof text !== 'string') return damaged(`text from serialize(), got ${kindOf(text)}`);
  const stored = parseWithinLimits(text, (limits.depth + 1) * BRACKETS_PER_LEVEL);
  return isFailure(stored) ? stored : restoreDto(call, stored);
}

function restoreDto(call: Call, stored: unknown, notes?: Partial<Notes>): Values | Failure {
  const {
    scope: { plan, asked },
    depth,
  } = call;
  if (depth > limits.depth) return tooDeep();
  if (!isPlainRecord(stored)) return damaged(`stored fields, got ${kindOf(stored)}`);
  const dto = new plan.Class();
  const context = contextOf(call, dto);
  for (const [name, one] of Object.entries(stored)) {
    const field = plan.fields.find((candidate) => candidate.name === name && !candidate.computed);
    if (!field && asked.unknownKeys === 'ignore') continue;
    if (!field)
      return ownedBy(
        refuse("is stored, but is no field; unknownKeys: 'ignore' would drop it", { code: 'unknown_key' }),
        plan,
        name,
      );
    const value = restore(one, { field, context, level: depth });
    if (isFailure(value)) return report(undefined, field, name, value);
    dto[name] = value;
    // Only a nested DTO has a place for this mark, so the outermost one learns it from those.
    if (depth === 1 && (one as Tagged | null)?.$ === 'dto' && (one as Tagged).patch)
      changeNotes(dto, { isPatch: true });
    if (value === undefined) noteGap(dto, field, one as Tagged);
    else if (field.initial !== undefined) noteSupplied(dto, name);
  }
  if (notes) changeNotes(dto, notes);
  if (!isWhole(dto, plan)) removeUnset(dto, plan.fields);
  return plan.isImmutable ? Object.freeze(dto) : dto;
}

/** A field with no initializer is marked as unset only if the load did not ask for it. */
function noteGap(dto: Values, { name, initial }: Field, { value }: Tagged): void {
  if (initial !== undefined) return;
  changeNotes(dto, value === UNLOADED ? { unloaded: [...(notesOf(dto).unloaded ?? []), name] } : { isPartial: true });
}

function restore(stored: unknown, position: FieldPosition): unknown {
  if (!isList(stored) && !isPlainRecord(stored)) return stored;
  const tagged = !isList(stored) && Object.hasOwn(stored, '$') ? (stored as unknown as Tagged) : undefined;
  if (tagged?.$ === 'dto') return restoreNested(tagged, position);
  if (tagged && !['record', 'Set', 'Map', 'object'].includes(tagged.$)) return restoreScalar(tagged);
  if (position.level > limits.depth) return tooDeep();
  const inside = { ...position, level: position.level + 1 };
  if (tagged) return restoreContainer(tagged, inside);
  return isList(stored) ? mapItems(stored, restore, inside) : mapValues(stored, restore, inside);
}

function restoreNested({ as, value, tag, patch }: Tagged, { field, context, level }: FieldPosition): unknown {
  const held = findDeclared(field, 'dto', as);
  if (!held) return undeclared();
  const { type, key } = held;
  const sentTag = key !== undefined && tag !== undefined ? typedTag(key) : key;
  const notes = { tag: key, sentTag, ...(patch === true && { isPartial: true, isPatch: true }) };
  return restoreDto(nestedCall(context, planOf(type as DtoClass), Math.max(level, context.depth + 1)), value, notes);
}

function restoreContainer({ $: kind, as, value }: Tagged, inside: FieldPosition): unknown {
  if (kind === 'record' && isPlainRecord(value)) return mapValues(value, restore, inside);
  if (kind === 'Set' && isList(value)) {
    const items = mapItems(value, restore, inside);
    return isFailure(items) ? items : new Set(items);
  }
  if (kind === 'Map' && isList(value) && value.every((entry) => isList(entry) && entry.length === 2)) {
    const entries = mapItems(value, (entry) => mapItems(entry as unknown[], restore, inside), undefined);
    return isFailure(entries) ? entries : new Map(entries as [unknown, unknown][]);
  }
  if (kind !== 'object') return damaged(`a stored ${kind}`);
  const rebuild = findDeclared(inside.field, kind, as)?.rebuild;
  if (!rebuild) return undeclared();
  const form = restore(value, inside);
  try {
    return isFailure(form) ? form : rebuild(form, inside.context);
  } catch (error) {
    return failureFromThrown(error, 'its class', form);
  }
}

function restoreScalar({ $: kind, value }: Tagged): unknown {
  if (kind === 'undefined') return undefined;
  if (typeof value === 'string') {
    if (kind === 'Secret') return new Secret(value);
    if (kind === 'bigint' && /^-?\d+$/.test(value)) return BigInt(value);
    if (kind === 'number' && /^(?:-0|NaN|-?Infinity)$/.test(value)) return Number(value);
    if (kind === 'Date' && new Date(value).toJSON() === value) return new Date(value);
    if ((kind === 'Uint8Array' || kind === 'Buffer') && value.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(value)) {
      const bytes = Uint8Array.from(atob(value), (byte) => byte.charCodeAt(0));
      return (kind === 'Buffer' ? NodeBuffer?.from(bytes) : undefined) ?? bytes;
    }
  }
  return damaged('a stored value of a known kind');
}

const undeclared = () => damaged('a stored object of a class that the field declares');

function damaged(expected: string): Failure {
  return refuse(`expected ${expected}`, { code: 'invalid_stored' });
}
