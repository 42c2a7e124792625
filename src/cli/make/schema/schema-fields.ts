import { isList } from '../../../chain/values.js';
import { isIdentifier } from '../field-names.js';
import { within } from '../../mistake.js';
import { classNameIn, type FieldSpec } from '../model.js';
import { quote } from '../../quote.js';
import { isSchemaRecord, isText, optionalValue, recordWith, requiredText, type SchemaRecord } from './schema-record.js';
import { parseType } from '../type-text.js';

const FIELD_KEYS = ['type', 'required', 'factory', 'serialize', 'mapFrom', 'mapTo'];

const isBoolean = (value: unknown) => typeof value === 'boolean';
const isForm = (value: unknown) => value === 'array' || value === 'string';
const isTextOrNull = (value: unknown) => value === null || isText(value);
const isKeys = (value: unknown): value is string | string[] =>
  isText(value) || (isList(value) && value.length > 0 && value.every(isText));
// Every class has a `name`, a `length` and the like already.
const isMethodName = (value: unknown): value is string => isText(value) && isIdentifier(value) && !(value in class {});

export function fieldsFromSchema(fields: unknown): FieldSpec[] {
  if (isList(fields)) return fields.map((entry, index) => within(`field ${index + 1}`, () => listedField(entry)));
  if (!isSchemaRecord(fields)) throw new Error('fields must be a record or a list');
  return [...fields].map(([key, body]) =>
    within(`field ${quote(key)}`, () =>
      fieldFrom(key, isText(body) ? new Map([['type', body]]) : recordWith(FIELD_KEYS, body ?? new Map())),
    ),
  );
}

function listedField(entry: unknown): FieldSpec {
  const record = recordWith(['name', ...FIELD_KEYS], entry);
  return fieldFrom(requiredText(record, 'name'), record);
}

function fieldFrom(key: string, record: SchemaRecord): FieldSpec {
  const { type, optional } = parseType(requiredText(record, 'type'));
  const required = optionalValue(record, 'required', 'true or false', isBoolean) ?? !optional;
  const factory = optionalValue(record, 'factory', 'the name of a static method, such as fromString', isMethodName);
  const serialize = optionalValue(record, 'serialize', 'array or string', isForm);
  const mapFrom = optionalValue(record, 'mapFrom', 'a key or a list of keys', isKeys);
  const mapTo = optionalValue(record, 'mapTo', 'a key or null', isTextOrNull);
  if ((factory ?? serialize) && !classNameIn(type)) throw new Error('factory and serialize need a class as the type');
  if (serialize && type.kind === 'list' && type.item.kind === 'list') {
    throw new Error('serialize does not reach into a list of lists');
  }
  return {
    key,
    type: { ...type, nullable: type.nullable || !required },
    optional: !required,
    factory,
    serialize,
    mapFrom: isText(mapFrom) ? [mapFrom] : mapFrom,
    mapTo,
  };
}
