import { isFailure, refuse, type Failure } from '../../chain/failure.js';
import { classOf, isList, isObject, readKey, type Values } from '../../chain/values.js';
import { looseMatches, loosen, matchesLoosely } from '../../data/loose-keys.js';
import { isDto } from '../declare/declarations.js';
import { valueOf } from '../instance/computed.js';
import { contextOf, nestedCall } from '../plan/context.js';
import { planOfInstance } from '../plan/plan.js';
import type { KeyOrPath } from '../plan/report.js';
import { isInGroups } from '../plan/scope.js';
import type { Call, Context, InputKey, Slot } from '../plan/types.js';

/** What was sent for a field, and where. The value is a `Failure` if two keys match the field. */
export interface Found {
  readonly location: KeyOrPath;
  readonly value: unknown;
}

/** Looks for one of a field's keys: literally, else as a path. */
export function findInput(inputKey: InputKey, context: Context): Found | undefined {
  const { input = {}, scope } = context;
  const { key, path, loose } = inputKey;
  // Another DTO may well have both `id` and `_id`.
  const isExact = !loose || (scope.options.byFieldName === true && Object.hasOwn(input, key));
  const found = isExact ? at(key, readKey(input, key)) : findLoosely(input, inputKey);
  if (found !== undefined || path === undefined) return found;
  return loose ? findLoosePath(path, context) : at(path, readPath(path, context));
}

/** Reads a key of any object. Of a DTO it reads no hidden field, and none of a group that the call does not name. */
export function readShown(source: object, key: string, call: Call): unknown {
  const plan = !isList(source) && isDto(source) ? planOfInstance(source) : undefined;
  const field = plan?.fields.find(({ name }) => name === key);
  if (!plan || !field) return readKey(source, key);
  const context = contextOf(nestedCall(call, plan), source as Values);
  const value =
    field.mapTo !== null && isInGroups(field, context.scope) ? valueOf(context.dto, plan, field) : undefined;
  return value === undefined || isFailure(value) ? value : field.handOver(value, context);
}

/** A DTO of another class is input like any object, but for what it hides and this class would show. */
export function asInput(call: Call, input: Values): Values {
  const { plan } = call.scope;
  return input.constructor === Object || classOf(input) === plan.Class || !isDto(input) ? input : guarded(call, input);
}

function guarded(call: Call, dto: Values): Values {
  const staysHidden = (key: string) => {
    const readers = call.scope.plan.fields.filter(({ name, mapFrom }) => name === key || mapFrom?.includes(key));
    return readers.length > 0 && readers.every(({ mapTo }) => mapTo === null);
  };
  return new Proxy(Object.fromEntries(Object.keys(dto).map((key) => [key, undefined])), {
    get: (_, key) => (typeof key === 'symbol' || staysHidden(key) ? dto[key as string] : readShown(dto, key, call)),
  });
}

function readPath(path: readonly string[], context: Context): unknown {
  let value: unknown = context.input;
  for (const key of path) if (!isFailure(value)) value = isObject(value) ? readShown(value, key, context) : undefined;
  return value;
}

const at = (location: KeyOrPath, value: unknown) => (value === undefined ? undefined : { location, value });

/** Where a field that was not sent would have stood. */
export function placeOfAbsent({ keys: [{ key, path = [] }] }: Slot, context: Context): KeyOrPath {
  return path.length > 1 && isObject(readPath(path.slice(0, 1), context)) ? path : key;
}

/** Where a field was sent, or would have been. */
export function locationOf(slot: Slot, context: Context): KeyOrPath {
  return slot.keys.map((key) => findInput(key, context)).find(Boolean)?.location ?? placeOfAbsent(slot, context);
}

function findLoosely(input: Values, inputKey: InputKey): Found | undefined {
  let found: Found | undefined;
  for (const sent of inputKey.spellings ?? spellingsAmong(Object.keys(input), inputKey)) {
    if (input[sent] === undefined) continue;
    if (found) return { location: sent, value: duplicateOf(inputKey.key) };
    found = { location: sent, value: input[sent] };
  }
  return found ?? at(inputKey.key, readKey(input, inputKey.key));
}

export function spellingsAmong(header: readonly string[], { loose, needsSymbols }: InputKey): string[] {
  return header.filter((sent) => loose && matchesLoosely(loosen(sent), loose, needsSymbols));
}

function findLoosePath(path: readonly string[], context: Context): Found | undefined {
  const sent: string[] = [];
  for (const key of path) {
    const parent = readPath(sent, context);
    const [match = key, another] = isObject(parent) ? looseMatches(parent, key) : [];
    if (another !== undefined) return { location: [...sent, another], value: duplicateOf(key) };
    sent.push(match);
  }
  return at(sent, readPath(sent, context));
}

function duplicateOf(key: string): Failure {
  return refuse(`another key already matches ${JSON.stringify(key)}`, { code: 'duplicate_key' });
}
