import { isObject } from '../../../chain/values.js';
import { INSTANCE_TYPE } from '../class-names.js';
import type { FieldSpec, TypeSpec } from '../model.js';
import type { Imports } from './imports.js';
import { literal } from './literal.js';

const DECLARED = {
  string: 'string',
  int: 'number',
  float: 'number',
  bool: 'boolean',
  bigint: 'bigint',
  date: 'Date',
  day: 'string',
  any: 'unknown',
};

/** The same type as the class, but `emitDecoratorMetadata` does not read the class before its module has run. */
export function indirectType(className: string): string {
  return `${INSTANCE_TYPE}<typeof ${className}>`;
}

/** `importsBack` tells whether a class's file leads back to this one. */
export function declaredType(field: FieldSpec, imports: Imports, importsBack: (name: string) => boolean): string {
  const { type } = field;
  if (field.collection && type.kind === 'list') return orNull(type, [`Iterable<${typeText(type.item, imports)}>`]);
  const alternatives = alternativesOf(type, imports);
  const [only = ''] = alternatives;
  const isCyclic = alternatives.length === 1 && imports.isClass(only) && importsBack(only);
  return orNull(type, isCyclic ? [indirectType(only)] : alternatives);
}

export function typeText(type: TypeSpec, imports: Imports): string {
  return orNull(type, alternativesOf(type, imports));
}

function orNull(type: TypeSpec, alternatives: readonly string[]): string {
  return [...alternatives, ...(showsNull(type) ? ['null'] : [])].join(' | ') || 'never';
}

function showsNull({ kind, nullable }: TypeSpec): boolean {
  return nullable && kind !== 'any';
}

function alternativesOf(type: TypeSpec, imports: Imports): string[] {
  const recordOf = (value: string) =>
    imports.isClass('Record') ? `{ [key: string]: ${value} }` : `Record<string, ${value}>`;
  switch (type.kind) {
    case 'list': {
      const items = alternativesOf(type.item, imports);
      const item = orNull(type.item, items);
      return [items.length + Number(showsNull(type.item)) > 1 ? `(${item})[]` : `${item}[]`];
    }
    case 'dictionary':
      return [recordOf(typeText(type.item, imports))];
    case 'object':
      return [recordOf('unknown')];
    case 'tuple':
      return [`[${type.items.map((item) => typeText(item, imports)).join(', ')}]`];
    case 'class':
      return [type.name];
    case 'tagged':
      return [...new Set(type.classes.values())];
    case 'union':
      return [...new Set(type.members.flatMap((member) => alternativesOf(member, imports)))];
    case 'enum':
      return [...new Set(type.values.map((value) => (isObject(value) ? 'object' : literal(value))))];
    case 'secret':
      return [imports.use('Secret')];
    case 'never':
      return [];
    default:
      return [DECLARED[type.kind]];
  }
}
