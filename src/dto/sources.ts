import { isFailure, refuse, type Failure } from '../chain/failure.js';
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
import { parseJson } from '../data/json-text.js';
import { isDto } from '../engine/declare/declarations.js';
import { notARecord } from '../engine/inbound/from-array.js';
import { transfer } from '../engine/inbound/from-dto.js';
import { load } from '../engine/inbound/loop.js';
import { copyDto } from '../engine/instance/copy.js';
import { changeNotes, notesOf } from '../engine/instance/notes.js';
import { viewOf } from '../engine/outbound/view.js';
import { callByWay, callOf, EAGER } from '../engine/plan/context.js';
import { planOf } from '../engine/plan/plan.js';
import { toResult, walkOrThrow, type CastResult } from '../engine/plan/report.js';
import type { Call, Plan, Way } from '../engine/plan/types.js';
import type { InboundOptions } from '../engine/settings/options.js';
import { adaptFormValue } from './form/fields.js';
import { pairsIn, pairsOf, parseForm, type Pairs } from './form/parse.js';

/** Casts any source that `from` lists. `only` keeps just these keys of it. */
export function fromSource<T extends object>(
  Class: DtoClass<T>,
  source: unknown,
  options?: InboundOptions,
  only?: readonly string[],
): T {
  return walkOrThrow((call) => loadSource(call, source, only), callOf(planOf(Class), options)) as T;
}

/** Casts a query or form that a framework has already made into a record. */
export function tryFromForm<T extends object>(
  Class: DtoClass<T>,
  form: unknown,
  options?: InboundOptions,
): CastResult<T> {
  const call = callOf(planOf(Class), options, EAGER);
  return toResult(loadGatheredForm(call, form), call);
}

export function loadGatheredForm(call: Call, form: unknown): Values | Failure {
  if (isForm(form)) return loadForm(call, pairsIn(form));
  return isRecord(form) ? loadForm(call, pairsOf(form)) : notARecord(form);
}

export function loadSource(call: Call, source: unknown, only?: readonly string[]): Values | Failure {
  const { plan } = call.scope;
  if (isForm(source)) return loadForm(call, pairsIn(source), only);
  if (source instanceof plan.Class) return copyOf(plan, source, only);
  if (isDto(source)) return transfer(call, source as object, only);
  const record = recordOf(source);
  if (isFailure(record)) return record;
  return load(call, only ? Object.fromEntries(only.map((key) => [key, readKey(record, key)])) : record);
}

const AS_FORM: Way = { adapt: adaptFormValue };

function loadForm(outer: Call, pairs: Pairs, only?: readonly string[]): Values | Failure {
  const call = callByWay(outer, AS_FORM);
  const record = parseForm(pairs, call.scope, only);
  return isFailure(record) ? record : load(call, record);
}

/** Its values are finished, and a chain such as "to cents" must not run on them again. */
function copyOf(plan: Plan, source: Values, only?: readonly string[]): Values | Failure {
  return copyDto(classOf(source) === plan.Class ? source : viewOf(plan, source), 1, (copy) => {
    if (!only) return;
    const fresh = new plan.Class();
    for (const { name, computed } of plan.fields) if (!computed && !only.includes(name)) copy[name] = fresh[name];
    changeNotes(copy, { supplied: notesOf(copy).supplied.filter((name) => only.includes(name)) });
  });
}

// By tag, since a framework may bring classes of its own for these.
function isForm(source: unknown): source is Iterable<readonly [string, unknown]> {
  const tag = (source as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  return (tag === 'URLSearchParams' || tag === 'FormData') && isIterable(source);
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
  return refuse(`expected a record, JSON text, a DTO, a Map or a form, got ${kind}`, { code: 'invalid_source' });
}
