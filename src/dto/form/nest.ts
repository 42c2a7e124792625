import { atPath, refuse, type Failure } from '../../chain/failure.js';
import { limits } from '../../chain/limits.js';
import { tooDeep, tooManyItems } from '../../chain/refusals.js';
import { isList, isPlainRecord, type Values } from '../../chain/values.js';
import { numbered, withoutEmptyFiles } from './fields.js';
import type { Name } from './names.js';

/** The keys under one key. */
class Branch {
  size = 0;
  hasBranches = false;
  /** Set once `[]` has added to it: the keys that followed those brackets, if any. */
  afterBrackets: string | undefined;
  constructor(readonly entries: Values = {}) {}
}

/** Nests values by their names: repeated ones, `a[]`, `a[0][b]` and `a[0].b`. */
export function nest(names: readonly Name[], values: readonly unknown[]): Values | Failure {
  const root = new Branch();
  for (let index = 0; index < names.length; index++) {
    const { path, dotted, isRead } = names[index] as Name;
    const failed = dotted ? undefined : insert(root, path, values[index], isRead);
    if (failed) return failed;
  }
  // Only now is it known whether a first segment was also sent plainly.
  for (let index = 0; index < names.length; index++) {
    const { path, dotted } = names[index] as Name;
    if (!dotted) continue;
    const nests = !isPlainValue(entryOf(root, dotted[0]));
    const failed = insert(root, nests ? dotted : path, values[index], nests);
    if (failed) return failed;
  }
  return toRecord(root);
}

const entryOf = ({ entries }: Branch, key: string) => (Object.hasOwn(entries, key) ? entries[key] : undefined);

const isPlainValue = (entry: unknown): boolean =>
  isList(entry) ? isPlainValue(entry[0]) : entry !== undefined && !(entry instanceof Branch) && !isPlainRecord(entry);

function insert(root: Branch, path: Name['path'], value: unknown, isRead: boolean): Failure | undefined {
  if (path.length > limits.depth + 1) return tooDeep().at(path[0]);
  let branch = root;
  for (let level = 0; ; level++) {
    let key = path[level] as string;
    if (key === '' && level > 0) {
      const after = path.slice(level + 1).join('][');
      const before = (branch.afterBrackets ||= after);
      if (after && after !== before && isRead)
        return conflict('is ambiguous, since different keys follow []; number the rows, as in [0]', path, level);
      key = nextIndex(branch);
    }
    const { entries } = branch;
    const entry = entryOf(branch, key);
    if (entry === undefined && ++branch.size > limits.items) return atPath(tooManyItems(), path.slice(0, level));
    const isLast = level === path.length - 1;
    if (isLast && !(entry instanceof Branch)) {
      if (entry === undefined) entries[key] = value;
      else if (!Array.isArray(entry)) entries[key] = [entry, value];
      else if (entry.push(value) > limits.items) return atPath(tooManyItems(), path);
      return undefined;
    }
    // A framework may have nested the bracketed keys already, and left the dotted ones.
    const child = entry === undefined ? new Branch() : isPlainRecord(entry) ? copyOf(entry) : entry;
    if (isLast || !(child instanceof Branch))
      return conflict('is sent both with and without brackets', path, level + 1);
    branch.hasBranches = true;
    branch = entries[key] = child;
  }
}

const copyOf = (record: Values) =>
  new Branch(Object.fromEntries(Object.entries(record).map(([key, value]) => [key, withoutEmptyFiles(value)])));

const conflict = (message: string, path: readonly string[], length: number) =>
  atPath(refuse(message, { code: 'duplicate_key' }), path.slice(0, length));

function nextIndex({ size, entries }: Branch): string {
  while (size in entries) size++;
  return String(size);
}

function toRecord({ entries, hasBranches }: Branch): Values {
  if (hasBranches)
    for (const key of Object.keys(entries)) if (entries[key] instanceof Branch) entries[key] = toValue(entries[key]);
  return entries;
}

/** Only indexes without a gap make a list. Either may be the other for its field, which decides later. */
function toValue(branch: Branch): unknown {
  const record = toRecord(branch);
  if (!(0 in record) || Object.keys(record).some((key, index) => key !== String(index))) return record;
  const list = Object.values(record);
  if (branch.afterBrackets === undefined) numbered.write(list, true);
  return list;
}
