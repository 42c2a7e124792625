import { isList } from '../../../chain/values.js';
import { within } from '../../mistake.js';
import { checkClassName } from '../class-names.js';
import { isBaseClass, type Description } from '../model.js';
import { Notes } from '../notes.js';
import { classNamed, type Renamed } from '../type-text.js';
import { fieldsFromSchema, type FieldReading } from './schema-fields.js';
import { withAncestry, type WrittenClass } from './schema-parents.js';
import {
  deprecationIn,
  flagIn,
  isSchemaRecord,
  isText,
  optionalValue,
  recordWith,
  requiredText,
  type SchemaRecord,
} from './schema-record.js';

const UNUSED_KEYS = ['traits'];
const BODY_KEYS = ['fields', 'extends', 'immutable', 'readonlyProperties', 'deprecated', ...UNUSED_KEYS];
const SUGGESTION =
  'only some fields say that they are required, but here the others are required too. Add --optional to make them optional';

export interface SchemaReading extends Partial<Pick<FieldReading, 'isOptional' | 'isAllText' | 'renamed'>> {
  /** From the command line. It names the class of a schema that has only `fields`. */
  readonly className?: string;
}

type Entry = readonly [name: string, body: SchemaRecord, place?: string];

/** Reads the command's own format. */
export function classesFromSchema(schema: unknown, reading: SchemaReading): Description {
  const { className, isOptional = false, isAllText = false, renamed = new Map<string, string>() } = reading;
  const notes = new Notes();
  const required = new Set<string>();
  const written = entriesIn(schema, className).map(([name, body, place = name]) =>
    within(place, (): WrittenClass => {
      const noteUnused = (key: string, place: string) => notes.add(`${key} has no effect here`, place);
      for (const key of UNUSED_KEYS) if (body.has(key)) noteUnused(key, name);
      const fields = fieldsFromSchema(body.get('fields') ?? (body.has('extends') ? [] : undefined), {
        ...{ isOptional, isAllText, renamed },
        onUnusedKey: (key, field) => noteUnused(key, `${name}.${field}`),
        onRequired: (how) => required.add(how),
      });
      const isImmutable = flagIn(body, 'immutable') ?? (flagIn(body, 'readonlyProperties') || undefined);
      return { name, fields, parent: parentIn(body, renamed), isImmutable, deprecated: deprecationIn(body) };
    }),
  );
  return { classes: withAncestry(written), notes: [...(required.size > 1 ? [SUGGESTION] : []), ...notes.list()] };
}

function entriesIn(schema: unknown, givenName?: string): Entry[] {
  if (isList(schema)) {
    return schema.map((entry, index) => {
      const [name, body] = within(`item ${index + 1}`, () => namedEntry(entry));
      return [name, body, `item ${index + 1}: ${name}`];
    });
  }
  if (!isSchemaRecord(schema)) throw new Error('expected class and fields, a list of those, or a record of classes');
  if (schema.has('class') || schema.has('fields')) return [namedEntry(schema, givenName)];
  return [...schema].map(([name, body]) => [checkClassName(name), within(name, () => recordWith(BODY_KEYS, body))]);
}

function namedEntry(entry: unknown, givenName?: string): Entry {
  const record = recordWith(['class', ...BODY_KEYS], entry);
  const name = givenName === undefined || record.has('class') ? requiredText(record, 'class') : givenName;
  return [checkClassName(name), record];
}

function parentIn(body: SchemaRecord, renamed: Renamed): string | undefined {
  const parent = optionalValue(body, 'extends', 'the name of a class', isText);
  if (parent === undefined) return undefined;
  return renamed.get(parent) ?? (isBaseClass(parent) ? parent : classNamed(parent));
}
