import { toCastingError } from '../../chain/errors.js';
import { atPath, fail, isFailure, joinFailures, ownedBy, type Failure } from '../../chain/failure.js';
import { isBlankRefusal } from '../../chain/refusals.js';
import { isObject, readKey, type Values } from '../../chain/values.js';
import { noteSupplied } from '../instance/notes.js';
import { isInGroups } from '../plan/context.js';
import { looseMatches, loosen, pathOf } from '../plan/keys.js';
import { defer } from '../instance/lazy.js';
import type { Context, Field, Slot } from '../plan/types.js';

// The rules for one field. Each takes the failures so far and returns them with its own added.

/** A key, or the path that a dotted key led to. */
type Location = string | readonly string[];

/** The keys that were sent, by their loose form. */
export type Spellings = ReadonlyMap<string, readonly string[]>;

const REQUIRED = /* @__PURE__ */ fail('is required', { code: 'required' });

export function readField(
  failed: Failure | undefined,
  { field, keys }: Slot,
  input: Values,
  context: Context,
  spellings?: Spellings,
): Failure | undefined {
  if (!isInGroups(field, context.options)) return failed;
  for (const key of keys) {
    // Another DTO may well have both `id` and `_id`.
    const isExact = context.call.byFieldName && Object.hasOwn(input, key);
    const sent = isExact ? undefined : spellings?.get(loosen(key));
    if (sent?.[1] !== undefined) return report(failed, field, sent[1], duplicateOf(key));
    let location: Location = sent?.[0] ?? key;
    let value = readKey(input, location);
    const path = value === undefined ? pathOf(key) : undefined;
    if (path) {
      const found = spellings ? respell(input, path) : path;
      if (isFailure(found)) return report(failed, field, [], found);
      value = readPath(input, (location = found));
    }
    if (value !== undefined) return castField(failed, field, location, value, context);
  }
  const path = pathOf(keys[0]) ?? [];
  const isPath = path.length > 1 && isObject(readPath(input, path.slice(0, 1)));
  return settle(failed, field, isPath ? path : keys[0], undefined, context);
}

export function readPath(source: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? readKey(value, key) : undefined), source);
}

/** A path as the sender spelled it, for the key type `'loose'`. */
function respell(input: Values, path: readonly string[]): string[] | Failure {
  const sent: string[] = [];
  for (const key of path) {
    const parent = readPath(input, sent);
    const [match = key, another] = isObject(parent) ? looseMatches(parent, key) : [];
    if (another !== undefined) return atPath(duplicateOf(key), [...sent, another]);
    sent.push(match);
  }
  return sent;
}

function castField(failed: Failure | undefined, field: Field, location: Location, sent: unknown, context: Context) {
  const value = context.call.adapt ? context.call.adapt(sent, field) : sent;
  if (isFailure(value)) return report(failed, field, location, value);
  if (!field.lazy || context.call.eager) return settle(failed, field, location, field.cast(value, context), context);
  const initial = readKey(context.dto, field.name);
  if (initial !== undefined) noteSupplied(context.dto, field.name);
  const cast = (input: unknown, dto: Values) => {
    const result = field.cast(input, { ...context, dto });
    const failure = failureOf(result, field, context);
    if (failure) throw toCastingError(report(undefined, field, location, failure), field, 'inbound');
    return result === undefined || isFailure(result) ? initial : result;
  };
  defer(context.dto, field.name, { input: value, cast });
  return failed;
}

/** Assigns what a chain gave, or decides what its failure or its lack of a value means. */
export function settle(
  failed: Failure | undefined,
  field: Field,
  location: Location,
  result: unknown,
  context: Context,
): Failure | undefined {
  if (result === undefined || isFailure(result)) {
    const failure = failureOf(result, field, context);
    return failure ? report(failed, field, location, failure) : failed;
  }
  context.dto[field.name] = result;
  if (field.initial !== undefined) noteSupplied(context.dto, field.name);
  return failed;
}

function failureOf(result: unknown, field: Field, { partial }: Context): Failure | undefined {
  if (result === undefined) return field.required && !partial ? REQUIRED : undefined;
  if (!isFailure(result)) return undefined;
  // In a PATCH, a blank that counted as absent would silently keep the old value.
  const countsAsAbsent = !field.required && !partial && isBlankRefusal(result);
  return countsAsAbsent ? undefined : result;
}

export function report(failed: Failure | undefined, field: Field, location: Location, failure: Failure): Failure {
  const placed =
    typeof location === 'string' ? ownedBy(failure, field, location) : ownedBy(atPath(failure, location), field);
  return joinFailures(failed, placed);
}

function duplicateOf(key: string): Failure {
  return fail(`another key already matches ${JSON.stringify(key)}`, { code: 'duplicate_key' });
}
