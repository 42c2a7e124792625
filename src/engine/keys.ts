import { camelCase, kebabCase, snakeCase } from 'change-case';
import { hasMethod } from '../chain/values.js';
import type { KeyType } from './options.js';

// A leading underscore, as in `_id`, is part of the name. The machine's locale must not change an `I`.
const STYLE = { locale: false, prefixCharacters: '_$', mergeAmbiguousCharacters: true } as const;

/** A field's name as a key type spells it. */
export function spell(name: string, keyType: KeyType | 'loose' = 'default'): string {
  if (keyType === 'default' || keyType === 'loose') return name;
  return { camel: camelCase, underscored: snakeCase, dashed: kebabCase }[keyType](name, STYLE) || name;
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
