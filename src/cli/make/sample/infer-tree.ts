import { isList, isPlainRecord, type Values } from '../../../chain/values.js';

export function isJsonRecord(value: unknown): value is Values {
  return isPlainRecord(value);
}

/** The values that were sent under each key, in the order in which the keys first appear. */
export function valuesByKey(records: readonly Values[]): Map<string, unknown[]> {
  const byKey = new Map<string, unknown[]>();
  for (const [key, value] of records.flatMap((record) => Object.entries(record))) {
    if (!byKey.get(key)?.push(value)) byKey.set(key, [value]);
  }
  return byKey;
}

/** Finds the keys under which records hold their own kind, as comments hold replies, and all records of that kind. */
export function unfoldTree(roots: readonly Values[]): { records: readonly Values[]; selfKeys: readonly string[] } {
  const shapes = new Set(roots.map(shapeOf));
  const isOwnKind = (value: unknown, key: string) =>
    isJsonRecord(value) && Object.hasOwn(value, key) && shapes.has(shapeOf(value));
  const selfKeys = [...valuesByKey(roots)]
    .filter(([key, values]) => leavesOf(values).some((leaf) => isOwnKind(leaf, key)))
    .map(([key]) => key);
  const records = [...roots];
  // The list grows as it is read, which reaches every level.
  for (const record of records) {
    for (const child of leavesOf(selfKeys.filter((key) => Object.hasOwn(record, key)).map((key) => record[key]))) {
      if (!isJsonRecord(child)) return { records: roots, selfKeys: [] };
      records.push(child);
    }
  }
  return { records, selfKeys };
}

function shapeOf(record: Values): string {
  return JSON.stringify(Object.keys(record).sort());
}

function leavesOf(value: unknown): unknown[] {
  if (isList(value)) return value.flatMap(leavesOf);
  return value === null ? [] : [value];
}
