import { nameFields } from './field-names.js';
import { within } from '../mistake.js';
import type { ClassSpec, FieldSpec } from './model.js';
import { quote } from '../quote.js';
import { parseType } from './type-text.js';

export function classFromArguments(name: string, args: readonly string[]): ClassSpec {
  const fields = args.map((argument) => within(quote(argument), () => parseField(argument)));
  return { name, fields: nameFields(fields, 'as written') };
}

function parseField(argument: string): FieldSpec {
  // A key may hold a colon, as `dc:title` does, and a type cannot.
  const colon = argument.lastIndexOf(':');
  if (colon < 1) throw new Error('write a field as name:type, such as id:int');
  const key = argument.slice(0, colon);
  if (key.endsWith('?')) throw new Error('put the ? before the type, as in note:?string');
  if (/:[^:,]*,/.test(key)) throw new Error('separate fields with spaces, as in id:int note:string');
  return { key, ...parseType(argument.slice(colon + 1)) };
}
