import { refuse, type Failure } from '../../chain/failure.js';
import { isObject, readKey, type Values } from '../../chain/values.js';
import { readPath } from '../../data/key-path.js';
import { looseMatches, loosen, matchesLoosely } from '../../data/loose-keys.js';
import type { KeyOrPath } from '../plan/report.js';
import type { Context, InputKey, Slot } from '../plan/types.js';

/** What was sent for a field, and where. The value is a `Failure` if two keys match the field. */
export interface Found {
  readonly location: KeyOrPath;
  readonly value: unknown;
}

/** Looks for one of a field's keys: literally, else as a path. */
export function findInput(inputKey: InputKey, { input = {}, scope }: Context): Found | undefined {
  const { key, path, loose } = inputKey;
  // Another DTO may well have both `id` and `_id`.
  const isExact = !loose || (scope.options.byFieldName === true && Object.hasOwn(input, key));
  const found = isExact ? at(key, readKey(input, key)) : findLoosely(input, inputKey);
  if (found !== undefined || path === undefined) return found;
  return loose ? findLoosePath(input, path) : at(path, readPath(input, path));
}

const at = (location: KeyOrPath, value: unknown) => (value === undefined ? undefined : { location, value });

/** Where a field that was not sent would have stood. */
export function placeOfAbsent({ keys: [{ key, path = [] }] }: Slot, { input }: Context): KeyOrPath {
  return path.length > 1 && isObject(readPath(input, path.slice(0, 1))) ? path : key;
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

function findLoosePath(input: Values, path: readonly string[]): Found | undefined {
  const sent: string[] = [];
  for (const key of path) {
    const parent = readPath(input, sent);
    const [match = key, another] = isObject(parent) ? looseMatches(parent, key) : [];
    if (another !== undefined) return { location: [...sent, another], value: duplicateOf(key) };
    sent.push(match);
  }
  return at(sent, readPath(input, sent));
}

function duplicateOf(key: string): Failure {
  return refuse(`another key already matches ${JSON.stringify(key)}`, { code: 'duplicate_key' });
}
