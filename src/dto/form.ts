import { atPath, isFailure, refuse, type Failure } from '../chain/failure.js';
import { limits } from '../chain/limits.js';
import { takesList } from '../chain/node.js';
import { tooDeep, tooManyItems } from '../chain/refusals.js';
import { isList, isPlainRecord, type Values } from '../chain/values.js';
import { splitBrackets } from '../data/key-path.js';
import type { Field } from '../engine/plan/types.js';

/** The values under one key, or the keys under it. */
type Branch = Map<string, Branch | unknown[]>;

const isIndex = (key: string) => /^(?:0|[1-9]\d*)$/.test(key);

/** Nests a form's pairs by their keys: repeated ones, `a[]` and `a[0][b]`. `only` keeps these keys and all under them. */
export function parseForm(pairs: Iterable<readonly [string, unknown]>, only?: readonly string[]): Values | Failure {
  const root: Branch = new Map();
  for (const [key, value] of pairs) {
    if (only?.some((kept) => key === kept || key.startsWith(`${kept}[`)) === false) continue;
    const path = splitKey(key);
    const failure = isFailure(path) ? path : path.includes('__proto__') ? undefined : insert(root, path, value);
    if (failure) return failure;
  }
  return toRecord(root);
}

/** A key that is not a name followed by whole brackets is taken as it is. */
function splitKey(key: string): string[] | Failure {
  const path = splitBrackets(key, limits.depth + 2) ?? [key];
  return path.length > limits.depth + 1 ? tooDeep().at(path[0] ?? '') : path;
}

function insert(root: Branch, path: readonly string[], value: unknown): Failure | undefined {
  let branch = root;
  for (const [level, segment] of path.entries()) {
    const key = segment === '' && level > 0 ? nextIndex(branch) : segment;
    const isLast = level === path.length - 1;
    const child = branch.get(key) ?? (isLast ? [] : new Map<string, Branch>());
    if (isLast !== isList(child)) {
      return atPath(
        refuse('is sent both with and without brackets', { code: 'duplicate_key' }),
        path.slice(0, level + 1),
      );
    }
    if (branch.set(key, child).size > limits.items) return atPath(tooManyItems(), path.slice(0, level));
    if (!Array.isArray(child)) branch = child;
    else if (child.push(value) > limits.items) return atPath(tooManyItems(), path);
  }
  return undefined;
}

function nextIndex(branch: Branch): string {
  let index = branch.size;
  while (branch.has(String(index))) index++;
  return String(index);
}

function toRecord(branch: Branch): Values {
  return Object.fromEntries(Array.from(branch, ([key, child]) => [key, toValue(child)]));
}

/** Only indexes without a gap make a list. Others may be a record's keys, which the field decides. */
function toValue(child: Branch | unknown[]): unknown {
  if (Array.isArray(child)) return child.length === 1 ? child[0] : child;
  const record = toRecord(child);
  return Object.keys(record).every((key, index) => key === String(index)) ? Object.values(record) : record;
}

/** A list field gets a list from a single value too, and from indexes with gaps. */
export function adaptFormValue(value: unknown, field: Field): unknown {
  if (isList(value) || value === null || !takesList(field.inbound)) return value;
  if (!isPlainRecord(value) || !Object.keys(value).every(isIndex)) return [value];
  return Object.keys(value).some((key) => Number(key) >= limits.items) ? tooManyItems() : Object.values(value);
}

/** The pairs of a query or form that a framework has already gathered by key. */
export function* pairsOf(record: Values): Generator<[string, unknown]> {
  for (const [key, value] of Object.entries(record)) {
    const isRepeated = key.endsWith('[]') && isList(value);
    for (const one of isRepeated ? value : [value]) yield [key, one];
  }
}
