import { isList } from '../../../chain/values.js';
import { within } from '../../mistake.js';
import { quote } from '../../quote.js';
import { isIdentifier } from '../field-names.js';
import { fits } from '../fits.js';
import { classNamesIn, type FieldSpec, type Method, type TypeSpec } from '../model.js';
import { classNamed, parseType, type Renamed } from '../type-text.js';
import { RULE_KEYS, withRules } from './schema-rules.js';
import {
  deprecationIn,
  flagIn,
  isSchemaRecord,
  isText,
  optionalValue,
  plainValue,
  recordWith,
  requiredText,
  type SchemaRecord,
} from './schema-record.js';

/** What php-collective/dto uses for the methods that it generates. */
const UNUSED_KEYS = ['singular', 'collectionType', 'key'];

const FIELD_KEYS = [
  ...['type', 'required', 'defaultValue', ...RULE_KEYS, 'factory', 'serialize', 'mapFrom', 'mapTo'],
  ...['transformFrom', 'transformTo', 'lazy', 'collection', 'associative', 'deprecated', ...UNUSED_KEYS],
];

/** How the fields of a file are read. */
export interface FieldReading {
  /** A field that does not say `required` is optional. */
  readonly isOptional: boolean;
  /** Every value is text, as in XML. */
  readonly isAllText: boolean;
  readonly renamed: Renamed;
  readonly onUnusedKey: (key: string, field: string) => void;
  /** Told of each field that says `required: true` to no effect, and of each that is required without saying so. */
  readonly onRequired: (how: 'stated' | 'implied') => void;
}

const isForm = (value: unknown) => value === 'array' || value === 'string';
const isTextOrNull = (value: unknown) => value === null || isText(value);
const isKeys = (value: unknown): value is string | string[] =>
  isText(value) || (isList(value) && value.length > 0 && value.every(isText));

export function fieldsFromSchema(fields: unknown, reading: FieldReading): FieldSpec[] {
  if (isList(fields)) return fields.map((entry, index) => listedField(entry, index, reading));
  if (!isSchemaRecord(fields)) throw new Error('fields must be a record or a list');
  return [...fields].map(([key, body]) =>
    within(`field ${quote(key)}`, () =>
      fieldFrom(key, isText(body) ? new Map([['type', body]]) : recordWith(FIELD_KEYS, body ?? new Map()), reading),
    ),
  );
}

function listedField(entry: unknown, index: number, reading: FieldReading): FieldSpec {
  const name = isSchemaRecord(entry) ? entry.get('name') : undefined;
  return within(`field ${isText(name) ? quote(name) : index + 1}`, () => {
    const record = recordWith(['name', ...FIELD_KEYS], entry);
    return fieldFrom(requiredText(record, 'name'), record, reading);
  });
}

function fieldFrom(key: string, record: SchemaRecord, reading: FieldReading): FieldSpec {
  const written = parseType(requiredText(record, 'type'), reading.renamed);
  const stated = flagIn(record, 'required');
  const required = stated ?? !(written.optional || reading.isOptional);
  if (required && !written.optional && !record.has('defaultValue')) reading.onRequired(stated ? 'stated' : 'implied');
  for (const unused of UNUSED_KEYS) if (record.has(unused)) reading.onUnusedKey(unused, key);
  const shaped = withRules(containerOf(written.type, record), record);
  const type = { ...shaped, nullable: shaped.nullable || !required };
  const mapFrom = optionalValue(record, 'mapFrom', 'a key or a list of keys', isKeys);
  return {
    key,
    type,
    optional: !required,
    defaultValue: defaultIn(record, type, reading.isAllText),
    ...valueObjectKeysIn(record, type),
    transformFrom: methodIn(record, 'transformFrom'),
    transformTo: methodIn(record, 'transformTo'),
    mapFrom: isText(mapFrom) ? [mapFrom] : mapFrom,
    mapTo: optionalValue(record, 'mapTo', 'a key or null', isTextOrNull),
    lazy: flagIn(record, 'lazy'),
    collection: flagIn(record, 'collection') && type.kind === 'list',
    deprecated: deprecationIn(record),
  };
}

function containerOf(type: TypeSpec, record: SchemaRecord): TypeSpec {
  const key = ['associative', 'collection'].find((one) => flagIn(record, one));
  if (key === undefined) return type;
  if (type.kind !== 'list') throw new Error(`${key} needs a list as the type, such as Item[]`);
  return key === 'associative' ? { ...type, kind: 'dictionary' } : type;
}

function valueObjectKeysIn(record: SchemaRecord, type: TypeSpec): Pick<FieldSpec, 'factory' | 'serialize'> {
  const serialize = optionalValue(record, 'serialize', 'array or string', isForm);
  if (!record.has('factory') && !serialize) return {};
  let held = type;
  while ('item' in held) held = held.item;
  if (held.kind !== 'class') throw new Error('factory and serialize need a class as the type');
  if (serialize && 'item' in type && (type.kind === 'dictionary' || 'item' in type.item)) {
    throw new Error('serialize does not reach into a list of lists, or into an associative one');
  }
  return { factory: methodIn(record, 'factory', classNamesIn(type)[0]), serialize };
}

/** Reads `Other.create` or `Other::create`. A method with no class is one of `ownClass`. */
function methodIn(record: SchemaRecord, key: string, ownClass?: string): Method | undefined {
  const text = record.get(key);
  if (text === undefined) return undefined;
  const [name = '', owner = ownClass, ...more] = isText(text) ? text.split(/\.|::/).reverse() : [];
  // Every class has a `name`, a `length` and the like already.
  if (owner === undefined || more.length > 0 || !isIdentifier(name) || name in class {}) {
    throw new Error(`${key} must be a static method, such as ${ownClass ? 'fromString or Parser.parse' : 'Text.tidy'}`);
  }
  return { owner: classNamed(owner), name };
}

function defaultIn(record: SchemaRecord, type: TypeSpec, isAllText: boolean): unknown {
  if (!record.has('defaultValue')) return undefined;
  const given = plainValue(record.get('defaultValue'));
  const readings = isAllText && isText(given) ? readingsOf(given) : [given];
  const index = readings.findIndex((value) => fits(type, value));
  if (index >= 0) return readings[index];
  const hint = classNamesIn(type).length > 0 ? '. Write the initializer for a class by hand' : '';
  throw new Error(`defaultValue does not fit the type and rules of the field${hint}`);
}

/** What text may stand for, the likeliest first. */
function readingsOf(text: string): unknown[] {
  const asFlag = text === '0' || text === '1' ? [text === '1'] : [];
  try {
    const value: unknown = JSON.parse(text);
    return isText(value) ? [text] : value === null ? [text, null] : [value, text, ...asFlag];
  } catch {
    return [text];
  }
}
