import { camelCase, kebabCase, snakeCase } from 'change-case';
import { remembering } from '../../chain/locales.js';
import { hasMethod, type Values } from '../../chain/values.js';
import type { KeyType } from '../settings/options.js';
import type { Context, Plan } from './types.js';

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
export function tagKeyOf(key: string, member: Plan, { call, options }: Context): string {
  const isField = member.fields.some(({ name }) => name === key);
  return spell(key, isField ? (call.options?.keyType ?? member.options.keyType) : options.keyType);
}

/** The path that an input key such as `a.b`, `a[b]` or `a[]` also stands for. */
export function pathOf(key: string): string[] | undefined {
  if (key.endsWith(']') && /^[^\s[\]]+(?:\[[^[\]]+\])*(?:\[\])?$/.test(key)) return key.match(/[^[\]]+/g) ?? undefined;
  return key.includes('.') ? key.split('.') : undefined;
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** The method that a name stands for after a verb: `setFirstName` for `firstName` or `first_name`. */
export function methodFor(owner: unknown, verb: string, name: string): string | undefined {
  return [name, spell(name, 'camel')].map((noun) => verb + capitalize(noun)).find((method) => hasMethod(owner, method));
}

/** What is left of a key when case, spaces, punctuation and a byte-order mark are ignored. */
export function loosen(key: string): string {
  return (
    key
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}]/gu, '') || key
  );
}

/** The keys of a record that hold a value and loosely match `key`. */
export function looseMatches(record: Values, key: string): string[] {
  const loose = loosen(key);
  return Object.keys(record).filter((sent) => loosen(sent) === loose && record[sent] !== undefined);
}
