import { fail, isFailure, type Failure } from '../chain/failure.js';
import { mapToRecord } from '../chain/items.js';
import { limits } from '../chain/limits.js';
import { failureFromThrown } from '../chain/protect.js';
import {
  classOf,
  hasMethod,
  isBinary,
  isIterable,
  isList,
  isMap,
  isObject,
  isPlainRecord,
  isRecord,
  kindOf,
  readKey,
  type DtoClass,
  type Values,
} from '../chain/values.js';
import { notesToChange } from '../engine/instance/notes.js';
import { callWith, changedCall, EAGER, USUAL } from '../engine/plan/context.js';
import { copyDto } from '../engine/instance/copy.js';
import { isDto } from '../engine/declare/declarations.js';
import { notARecord, toResult, walkOrThrow, type CastResult } from '../engine/inbound/from-array.js';
import { parseJson } from '../data/json-text.js';
import { load } from '../engine/inbound/load.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { planOf } from '../engine/plan/plan.js';
import type { Call, Plan } from '../engine/plan/types.js';
import { transfer } from '../engine/inbound/from-dto.js';
import { viewOf } from '../engine/outbound/view.js';
import { adaptFormValue, pairsOf, parseForm } from './form.js';

/** Casts any source that `from` lists. `only` keeps just these keys of it. */
export function fromSource<T extends object>(
  Class: DtoClass<T>,
  source: unknown,
  options?: InboundOptions,
  only?: readonly string[],
): T {
  const plan = planOf(Class);
  return walkOrThrow(() => loadSource(plan, source, callWith(USUAL, options, plan), only), plan) as T;
}

/** Casts a query or form that a framework has already made into a record. */
export function tryFromForm<T extends object>(
  Class: DtoClass<T>,
  form: unknown,
  options?: InboundOptions,
): CastResult<T> {
  const plan = planOf(Class);
  const call = callWith(EAGER, options, plan);
  const record = isForm(form) ? parseForm(form) : isRecord(form) ? parseForm(pairsOf(form)) : notARecord(form);
  return toResult(loadForm(plan, record, call), plan);
}

function loadSource(plan: Plan, source: unknown, call: Call, only?: readonly string[]): Values | Failure {
  if (source instanceof plan.Class) return copyOf(plan, source, only);
  if (isDto(source)) return transfer(plan, source as object, call, 1, only);
  if (isForm(source)) return loadForm(plan, parseForm(source, only), call);
  const record = recordOf(source);
  if (isFailure(record)) return record;
  return load(plan, only ? Object.fromEntries(only.map((key) => [key, readKey(record, key)])) : record, call, 1);
}

function loadForm(plan: Plan, record: Values | Failure, call: Call): Values | Failure {
  return isFailure(record) ? record : load(plan, record, changedCall(call, { adapt: adaptFormValue }), 1);
}

/** Its values are finished, and a chain such as "to cents" must not run on them again. */
function copyOf(plan: Plan, source: Values, only?: readonly string[]): Values | Failure {
  return copyDto(classOf(source) === plan.Class ? source : viewOf(plan, source), 1, (copy) => {
    if (!only) return;
    const fresh = new plan.Class();
    for (const { name, computed } of plan.fields) if (!computed && !only.includes(name)) copy[name] = fresh[name];
    const notes = notesToChange(copy);
    notes.supplied = notes.supplied.filter((name) => only.includes(name));
  });
}

// By tag, since a framework may bring classes of its own for these.
function isForm(source: unknown): source is Iterable<[string, unknown]> {
  return isIterable(source) && /^(?:URLSearchParams|FormData)$/.test(String(Reflect.get(source, Symbol.toStringTag)));
}

function recordOf(source: unknown): Values | Failure {
  if (typeof source === 'string') return expectRecord(parseJson(source, limits.depth + 1), 'JSON text that holds ');
  if (isMap(source)) return mapToRecord(source);
  const method =
    isObject(source) &&
    !isList(source) &&
    !isBinary(source) &&
    (['toArray', 'toJSON'] as const).find((name) => hasMethod(source, name));
  if (!method)
    return isIterable(source) && !isPlainRecord(source) ? badSource(kindOf(source)) : expectRecord(source, '');
  try {
    return expectRecord(
      (source as Record<typeof method, () => unknown>)[method](),
      `${kindOf(source)} whose ${method} gives `,
    );
  } catch (error) {
    return failureFromThrown(error, method);
  }
}

function expectRecord(value: unknown, origin: string): Values | Failure {
  return isFailure(value) || isRecord(value) ? value : badSource(origin + kindOf(value));
}

function badSource(kind: string): Failure {
  return fail(`expected a record, JSON text, a DTO, a Map or a form, got ${kind}`, { code: 'invalid_source' });
}
