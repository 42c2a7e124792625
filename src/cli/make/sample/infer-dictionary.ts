import { isList, type Values } from '../../../chain/values.js';
import { isJsonRecord, valuesByKey } from './infer-tree.js';

/** How many keys are too many for a class. An ordinary object has many scalars far more often than many like objects. */
const MANY = { objects: 12, scalars: 20, atRoot: 50, namedLikeFields: 100 };
const FEWEST_NUMBERED = 5;
const FEWEST_SCATTERED = 8;

const DATA_KEYS = [
  // Numbers, dates, times, versions and IP addresses.
  /^[v+-]?\d[\d\s.:TWQZ+-]*$/,
  // UUIDs and hashes.
  /^(?=\D*\d)[\da-f-]{12,}$/i,
  // Ids such as `cus_9s6XKzkNRiz8i3` and `U024BE7LH`.
  /^(?:[a-z]+[_-])?(?=(?:[a-z]*\d){2}|[a-z]*\d[a-z]+\d)(?=[a-z\d]*\d[a-z])[a-z\d]{8,}$/i,
  // Ids such as `ORD-1042` and `user:17`.
  /^[a-z]+(?:[:#]\d+|[_-]\d{3,})$/i,
  // Paths, URLs, media types, scoped packages and email addresses.
  /^\S*\/|\w@\w/,
  // File and host names.
  /\w\.(?:[cm]?[jt]sx?|json|ya?ml|md|txt|css|html|png|jpe?g|svg|pdf|com|org|net|io)$/,
  // Locales.
  /^[a-z]{2}[_-][A-Z]{2}$/,
];

/** Whether the objects at one place of a sample have data as their keys, over values of one shape. */
export function isDictionary(records: readonly Values[], place?: 'root'): boolean {
  const byKey = valuesByKey(records);
  const keys = [...byKey.keys()].filter((key) => key !== '');
  const values = [...byKey.values()].flat().filter((value) => value !== null);
  // `PerValue` would drop this key.
  if (keys.length === 0 || byKey.has('__proto__') || !haveOneShape(values)) return false;
  if (shareOf(keys, (key) => DATA_KEYS.some((pattern) => pattern.test(key))) > 0.5 || areNumbered(keys)) return true;
  if (place === 'root') return keys.length >= MANY.atRoot;
  if (values.some(isVersionRange) || areScattered(byKey, records)) return true;
  if (values.every((value) => typeof value === 'object')) return keys.length >= MANY.objects;
  const isLikeFields = shareOf(keys, (key) => /^[a-z]+(?:[A-Z]|_[a-z])/.test(key)) > 1 / 3;
  return keys.length >= (isLikeFields ? MANY.namedLikeFields : MANY.scalars);
}

function haveOneShape(values: readonly unknown[]): boolean {
  const kinds = new Set(values.map((value) => (isList(value) ? 'list' : typeof value)));
  if (kinds.size !== 1) return false;
  if (values.every(isList)) {
    const items = values.flat().filter((item) => item !== null);
    return items.length === 0 || haveOneShape(items);
  }
  return !values.every(isJsonRecord) || shareKeys(values) || isDictionary(values);
}

/** Whether most of what the objects hold is under keys that at least half of them have. */
function shareKeys(records: readonly Values[]): boolean {
  const counts = [...valuesByKey(records).values()].map(({ length }) => length);
  const filled = records.filter((record) => Object.keys(record).length > 0).length;
  const common = counts.filter((count) => count >= Math.min(filled, Math.max(2, filled / 2)));
  return sum(common) >= sum(counts) * 0.4;
}

/** `row1`, `row2` and so on, but not `address1` and `address2`. */
function areNumbered(keys: readonly string[]): boolean {
  return keys.length >= FEWEST_NUMBERED && new Set(keys.map((key) => key.replace(/\d+/g, '0'))).size === 1;
}

/** Whether each object has other keys than the rest. */
function areScattered(byKey: ReadonlyMap<string, unknown[]>, records: readonly Values[]): boolean {
  const filled = records.filter((record) => Object.keys(record).length > 0).length;
  const counts = [...byKey.values()].map(({ length }) => length);
  return byKey.size >= FEWEST_SCATTERED && sum(counts) / (byKey.size * filled) <= 0.25 && !shareKeys(records);
}

/** The keys beside such values are the names of packages. */
function isVersionRange(value: unknown): boolean {
  return typeof value === 'string' && /^[\^~]\d+\.\d/.test(value);
}

function shareOf(keys: readonly string[], test: (key: string) => boolean): number {
  return keys.filter(test).length / keys.length;
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}
