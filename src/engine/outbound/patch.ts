import type { CastFn } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { descend } from '../../chain/node.js';
import { tooDeep } from '../../chain/refusals.js';
import {
  classOf,
  defineValue,
  hasMethod,
  isObject,
  isPlainRecord,
  isRecord,
  lineageOf,
  readKey,
  writeKey,
  type Values,
} from '../../chain/values.js';
import { isDto } from '../declare/declarations.js';
import { changeNotes, copyNotes, notesOf } from '../instance/notes.js';
import { contextOf, contextOfField, nestedCall } from '../plan/context.js';
import { methodFor } from '../plan/keys.js';
import { planOfInstance } from '../plan/plan.js';
import { missing, orThrow, report } from '../plan/report.js';
import type { Call, Context, Field, Write } from '../plan/types.js';
import { entityWriterOf } from './entity-writer.js';
import { exportDto } from './export-dto.js';
import { finishValue } from './json-safe.js';
import { outletsOf, writeOutlets } from './loop.js';
import type { Tag } from './tags.js';

// Under `deepPartial` a nested DTO is a patch: it holds only what was sent, and `toEntity` merges it into the target's.

export type PatchWriter = typeof writePatches;

/** One call of `toEntity`. */
interface Merge {
  readonly usesSetters: boolean;
  /** A patch had to be whole and was not, which is the sender's fault. */
  lacksFields: boolean;
}

/** The values for an entity, with each patch merged into a copy of the entity's own. Nothing if the DTO holds no patch. */
export function writePatches(call: Call, dto: object, entity: Values): Values | undefined {
  const { plan, options } = call.scope;
  const mayHoldPatch = ({ name, writePatches, computed, lazy, isAccessor }: Field) =>
    writePatches && !computed && (lazy || isAccessor || isPatch(readKey(dto, name), call));
  if (!plan.fields.some(mayHoldPatch)) return undefined;
  const merge = { usesSetters: options.setters !== false, lacksFields: false };
  const values = valuesFor(call, dto as Values, entity, merge);
  return orThrow(values, call, merge.lacksFields ? 'inbound' : 'outbound');
}

function isPatch(value: unknown, { scope }: Call): value is Values {
  return isObject(value) && (notesOf(value).isPatch === true || (scope.asked.deepPartial === true && isDto(value)));
}

function valuesFor(call: Call, dto: Values, target: Values, merge: Merge): Values | Failure {
  const outlets = outletsOf(call.scope, finishValue).map((outlet) => {
    const { field, write } = outlet;
    return field.writePatches && !field.computed ? { ...outlet, write: merging(field, write, target, merge) } : outlet;
  });
  const write: Write = () => writeOutlets(outlets, contextOf(call, dto));
  return exportDto(call, dto, finishValue, write);
}

function merging(field: Field, write: CastFn, target: Values, merge: Merge): CastFn {
  return (value, outer) => {
    const context = outer as Context;
    if (!isPatch(value, context)) return write(value, context);
    const getter = merge.usesSetters && !(field.name in target) && methodFor(target, 'get', field.name);
    const current = getter ? (target[getter] as () => unknown)() : readKey(target, field.name);
    if (context.scope.asked.deepPartial === false || !canMerge(field, value, current)) {
      const whole = completed(value, context);
      merge.lacksFields ||= isFailure(whole) && !whole.isLimit;
      return isFailure(whole) ? whole : write(whole, context);
    }
    const call = nestedCall(context, planOfInstance(value));
    const values = valuesFor(call, value, current, merge);
    if (isFailure(values)) return values;
    const copy = copyOf(current, field);
    entityWriterOf(call.scope, merge.usesSetters)(values, copy);
    return copy;
  };
}

function canMerge({ holds, inbound, outbound }: Field, patch: Values, current: unknown): current is Values {
  // What such steps make of a DTO, JSON text for one, has no fields to keep.
  const changesForm = descend(inbound).some(
    ({ definition: { reverse, guardsOutput, handsOn } }) => reverse && !guardsOutput && !handsOn,
  );
  if (!isRecord(current) || changesForm || outbound.length > 0) return false;
  const members = holds.filter(({ type }) => type === classOf(patch));
  const member = members.find(({ key }) => key === notesOf(patch).tag) ?? members[0];
  if (member?.tagKey === undefined) return member !== undefined;
  const tag = (readKey(current, member.tagKey) as Tag | undefined) ?? notesOf(current).tag;
  return tag === undefined ? classOf(current) === member.type : String(tag) === member.key;
}

/** The patch as a whole load would have given it: with its defaults, or refused for the fields that it lacks. */
function completed(patch: Values, outer: Context): Values | Failure {
  if (outer.depth > limits.depth) return tooDeep();
  const plan = planOfInstance(patch);
  const whole = new plan.Class();
  const context = contextOf(nestedCall(outer, plan), whole);
  const filled = plan.fields.filter(({ computed }) => !computed);
  const isPartial = (field: Field) => (field.partial ?? field.options?.partial ?? plan.classOptions.partial) === true;
  // What `postLoad` derived goes along. A function may be bound to the patch, so the whole keeps its own.
  for (const key of Object.keys(patch))
    if (patch[key] !== undefined && !hasMethod(patch, key)) writeKey(whole, key, patch[key]);
  for (const { name } of filled.filter(isPartial)) whole[name] = readKey(patch, name);
  const isRequired = (field: Field) =>
    !isPartial(field) &&
    !notesOf(patch).unloaded?.includes(field.name) &&
    (field.required || field.requiredWhen?.(whole as never, contextOfField(context, field)));
  let failed: Failure | undefined;
  for (const field of filled) {
    const held = readKey(patch, field.name);
    const value = isPatch(held, context) ? completed(held, context) : held;
    if (value === undefined && isRequired(field)) failed = report(failed, field, field.name, missing(field));
    else if (isFailure(value)) failed = report(failed, field, field.name, value);
    else if (value !== undefined) whole[field.name] = value;
  }
  copyNotes(patch, whole);
  changeNotes(whole, { isPatch: false, isPartial: filled.some(isPartial) });
  return failed ?? whole;
}

/** A copy of the target's nested value, so that a refusal changes nothing and an ORM sees a new value. */
function copyOf(current: Values, { place }: Field): Values {
  if (isPlainRecord(current)) return { ...current };
  const method = (['clone', 'toObject'] as const).find((name) => hasMethod(current, name));
  if (method && !Object.isFrozen(current)) return (current[method] as () => Values)();
  const Class = classOf(current);
  if (Class && lineageOf(Class).some((Owner) => /\.#|PrivateField|__private/.test(String(Owner)))) {
    throw new DtoConfigError(
      `cannot copy the entity's ${Class.name}, which has private members. Give it a clone().`,
      place,
    );
  }
  const copy = Object.create(Reflect.getPrototypeOf(current)) as Values;
  // A model may keep all its columns in one object, which the two must not share.
  for (const [key, value] of Object.entries(current))
    defineValue(copy, key, isPlainRecord(value) ? { ...value } : value);
  copyNotes(current, copy);
  return copy;
}
