import { camelCase, kebabCase, snakeCase } from 'change-case';
import { remembering } from '../../chain/locales.js';
import { hasMethod } from '../../chain/values.js';
import type { KeyType } from '../settings/options.js';
import type { Context, Field, Plan, Settings } from './types.js';

// A leading sign, as in `_id` or `@type`, is part of the name. The machine's locale must not change an `I`.
const STYLE = { locale: false, prefixCharacters: '_$@#~:-', mergeAmbiguousCharacters: true } as const;

// A union spells its key for each value.
const speller = (toCase: typeof camelCase) => remembering((name) => toCase(name, STYLE) || name);
const SPELLERS = { camel: speller(camelCase), underscored: speller(snakeCase), dashed: speller(kebabCase) };

/** A field's name as a key type spells it. */
export function spell(name: string, keyType: KeyType | 'loose' = 'default'): string {
  if (keyType === 'default' || keyType === 'loose') return name;
  return SPELLERS[keyType](name);
}

/** A union's key, spelled as its member spells a field of that name, else as the class around it would. */
export function tagKeyOf(key: string, member: Plan, { scope: { asked, options } }: Context): string {
  const field = member.fields.find(({ name }) => name === key);
  return spell(key, field ? (asked.keyType ?? field.options?.keyType ?? member.options.keyType) : options.keyType);
}

/** The keys that a field is read from, first to last. Another DTO may also use the field's name. */
export function inputKeysOf({ name, mapFrom }: Field, { keyType, byFieldName }: Settings): readonly string[] {
  const usual = mapFrom ?? [spell(name, keyType)];
  return byFieldName ? [...new Set([...(mapFrom ?? []), name, ...usual])] : usual;
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** The method that a name stands for after a verb: `setFirstName` for `firstName` or `first_name`. */
export function methodFor(owner: unknown, verb: string, name: string): string | undefined {
  return [name, spell(name, 'camel')].map((noun) => verb + capitalize(noun)).find((method) => hasMethod(owner, method));
}
