import { HOOKS } from '../../engine/declare/declarations.js';
import { spell } from '../../engine/plan/keys.js';
import { BaseDto, FullDto, ImmutableDto } from '../../index.js';
import type { BaseClass, FieldSpec, NamedField } from './model.js';
import { quote } from '../quote.js';

const BASES = { BaseDto, FullDto, ImmutableDto };

// A compiler may know an older Unicode than Node does, and new letters lie past U+FFFF.
const NOT_IN_A_NAME = /[^\p{ID_Continue}$]|[\p{Cf}\u{10000}-\u{10FFFF}]/gu;

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}_$]/u.test(text) && text.search(NOT_IN_A_NAME) < 0;
}

/** Gives each field a property. Where that differs from the key, `MapFrom` and `MapTo` keep the key. */
export function nameFields(
  fields: readonly FieldSpec[],
  style: 'as written' | 'camel',
  base: BaseClass = 'BaseDto',
): NamedField[] {
  checkKeys(fields);
  const isOwnName = (key: string) => (style === 'camel' ? propertyFor(key, base) === key : isUsable(key, base));
  const taken = new Set(fields.map(({ key }) => key).filter(isOwnName));
  return fields.map((field) => {
    if (isOwnName(field.key)) return { ...field, name: field.key };
    const wanted = propertyFor(field.key, base);
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
    taken.add(name);
    return { ...field, name, mapFrom: field.mapFrom ?? [field.key], mapTo: outputKeyOf(field) };
  });
}

function isUsable(name: string, base: BaseClass): boolean {
  return isIdentifier(name) && !isMember(name, base);
}

function isMember(name: string, base: BaseClass): boolean {
  return name in BASES[base].prototype || HOOKS.some((hook) => hook === name);
}

function propertyFor(key: string, base: BaseClass): string {
  if (isMember(key, base)) return `${key.replaceAll('_', '')}Value`;
  const isCamel = /^[a-z][a-zA-Z\d]*$/.test(key);
  const name = isCamel ? key : spell(key, 'camel').replace(NOT_IN_A_NAME, '');
  if (isMember(name, base)) return propertyFor(name, base);
  return isIdentifier(name) ? name : `field${name}`;
}

function outputKeyOf({ key, mapTo }: FieldSpec): string | null {
  return mapTo === undefined ? key : mapTo;
}

function checkKeys(fields: readonly FieldSpec[]): void {
  const keys = new Set<string>();
  const outputKeys = new Set<string>();
  for (const field of fields) {
    if (keys.has(field.key)) throw new Error(`the field ${quote(field.key)} is given twice`);
    keys.add(field.key);
    const outputKey = outputKeyOf(field);
    if (outputKey === null) continue;
    if (outputKeys.has(outputKey)) throw new Error(`two fields have the output key ${quote(outputKey)}`);
    outputKeys.add(outputKey);
  }
}
