import { didYouMean } from '../../../chain/nearest.js';
import { isList } from '../../../chain/values.js';
import { quote } from '../../quote.js';

export type SchemaRecord = ReadonlyMap<string, unknown>;

export function isSchemaRecord(value: unknown): value is SchemaRecord {
  return value instanceof Map;
}

export function recordWith(keys: readonly string[], value: unknown): SchemaRecord {
  if (!isSchemaRecord(value)) throw new Error(`expected a record with the keys ${keys.join(', ')}`);
  const unknown = [...value.keys()].find((key) => !keys.includes(key));
  if (unknown === undefined) return value;
  throw new Error(`unknown key ${quote(unknown)}${didYouMean(unknown, keys) || `; the keys are ${keys.join(', ')}`}`);
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function optionalValue<Value>(
  record: SchemaRecord,
  key: string,
  expected: string,
  isValid: (value: unknown) => value is Value,
): Value | undefined {
  const value = record.get(key);
  if (value === undefined || isValid(value)) return value;
  throw new Error(`${key} must be ${expected}`);
}

export function requiredText(record: SchemaRecord, key: string): string {
  const text = optionalValue(record, key, 'text', isText);
  if (text === undefined) throw new Error(`${key} is missing`);
  return text;
}

export function flagIn(record: SchemaRecord, key: string): boolean | undefined {
  return optionalValue(record, key, 'true or false', (value) => typeof value === 'boolean');
}

/** The reason for which something is deprecated, which may be empty. */
export function deprecationIn(record: SchemaRecord): string | undefined {
  const isReason = (value: unknown) => typeof value === 'boolean' || isText(value);
  const reason = optionalValue(record, 'deprecated', 'true, false or a reason', isReason);
  return isText(reason) ? reason : reason ? '' : undefined;
}

/** A value with objects in the place of Maps. */
export function plainValue(value: unknown): unknown {
  if (isList(value)) return value.map(plainValue);
  return isSchemaRecord(value) ? Object.fromEntries([...value].map(([key, item]) => [key, plainValue(item)])) : value;
}
