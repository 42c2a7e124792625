import { isList, isPlainRecord } from '../../chain/values.js';
import { readText } from '../read-text.js';
import { Documents } from './json-schema/documents.js';
import { classesFromJsonSchema } from './json-schema/json-schema.js';
import type { Description } from './model.js';
import { pick, withWhatTheyNeed } from './only.js';
import type { SchemaSource } from './options.js';
import { parseDocumentText, parseSchemaText } from './schema/schema-text.js';
import { classesFromSchema } from './schema/schema.js';
import { classesFromXml, isXml } from './schema/xml.js';

// None of these can be a key at the top of the command's own format, where class names start with a capital.
const JSON_SCHEMA_KEYS = [
  ...['$schema', '$id', '$ref', '$defs', 'definitions', 'type', 'properties', 'allOf', 'anyOf', 'oneOf'],
  ...['openapi', 'swagger', 'components'],
];

/** Reads the file of `--schema`, in whichever format its content shows. */
export function describeSchemaFile(path: string, source: SchemaSource, cwd: string): Description {
  const text = readText(path);
  if (isXml(text)) return selected(classesFromXml(text), source);
  const root = documentIn(text, path);
  if (!isJsonSchema(root)) return selected(classesFromSchema(parseSchemaText(text), source), source);
  if (source.isOptional)
    throw new Error('is JSON Schema or OpenAPI, which says itself what is required. Leave --optional out');
  return classesFromJsonSchema(new Documents(root, path, cwd), source);
}

/** The command's own format allows more: `7` and `007` are two keys there, and its JSON may have comments. */
function documentIn(text: string, path: string): unknown {
  try {
    return parseDocumentText(text, path);
  } catch (error) {
    const own = parseSchemaText(text);
    if (own instanceof Map ? isJsonSchema(Object.fromEntries(own)) : !isList(own)) throw error;
    return undefined;
  }
}

function isJsonSchema(root: unknown): root is Record<string, unknown> {
  if (!isPlainRecord(root) || Object.hasOwn(root, 'class') || Object.hasOwn(root, 'fields')) return false;
  return JSON_SCHEMA_KEYS.some((key) => Object.hasOwn(root, key));
}

function selected({ classes, notes }: Description, { className, only }: SchemaSource): Description {
  if (classes.length === 0) throw new Error('describes no class');
  if (className !== undefined && !classes.some(({ name }) => name === className)) {
    throw new Error(`does not describe ${className}. Leave the name out of the command`);
  }
  if (!only) return { classes, notes };
  return {
    classes: withWhatTheyNeed(
      pick(only, classes, ({ name }) => [name]),
      classes,
    ),
    notes,
  };
}
