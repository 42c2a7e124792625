import { isList } from '../../../chain/values.js';
import { checkClassName } from '../class-names.js';
import { nameFields } from '../field-names.js';
import { within } from '../../mistake.js';
import type { ClassSpec } from '../model.js';
import { fieldsFromSchema } from './schema-fields.js';
import { isSchemaRecord, recordWith, requiredText, type SchemaRecord } from './schema-record.js';

const CLASS_KEYS = ['class', 'fields'];

/** `givenName` comes from the command line, and names the class of a schema that has only `fields`. */
export function classesFromSchema(schema: unknown, givenName?: string): ClassSpec[] {
  const classes = classesIn(schema, givenName);
  if (classes.length === 0) throw new Error('describes no class');
  if (givenName === undefined || classes.some(({ name }) => name === givenName)) return classes;
  throw new Error(`does not describe ${givenName}. Leave the name out of the command`);
}

function classesIn(schema: unknown, givenName?: string): ClassSpec[] {
  if (isList(schema)) return schema.map((entry, index) => within(`item ${index + 1}`, () => namedClass(entry)));
  if (!isSchemaRecord(schema)) throw new Error('expected class and fields, a list of those, or a record of classes');
  if (CLASS_KEYS.some((key) => schema.has(key))) return [namedClass(schema, givenName)];
  return [...schema].map(([name, body]) =>
    classFrom(
      checkClassName(name),
      within(name, () => recordWith(['fields'], body)),
    ),
  );
}

function namedClass(entry: unknown, givenName?: string): ClassSpec {
  const record = recordWith(CLASS_KEYS, entry);
  const name = givenName === undefined || record.has('class') ? requiredText(record, 'class') : givenName;
  return classFrom(checkClassName(name), record);
}

function classFrom(name: string, record: SchemaRecord): ClassSpec {
  return within(name, () => ({ name, fields: nameFields(fieldsFromSchema(record.get('fields')), 'as written') }));
}
