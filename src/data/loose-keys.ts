import { remembering } from '../chain/locales.js';
import type { Values } from '../chain/values.js';

/** A key with case, spaces, punctuation and a byte-order mark ignored. */
export interface LooseKey {
  readonly letters: string;
  /** Signs such as `%` and `$`, which tell one column from another. */
  readonly symbols: string;
}

// Longer keys are rare, and a sender could fill memory with them.
const LONGEST_REMEMBERED = 200;

function toLooseKey(key: string): LooseKey {
  const plain = key.normalize('NFKC').toLowerCase();
  const letters = plain.replace(/[^\p{L}\p{M}\p{N}]/gu, '') || key;
  return { letters, symbols: plain.replace(/[^\p{Sc}\p{Sm}\p{So}%‰‱#]/gu, '') };
}

const remembered = /* @__PURE__ */ remembering(toLooseKey);

export const loosen = (key: string): LooseKey => (key.length > LONGEST_REMEMBERED ? toLooseKey(key) : remembered(key));

/** Symbols count only where both keys have some, unless `needsSymbols`. */
export function matchesLoosely(one: LooseKey, other: LooseKey, needsSymbols = false): boolean {
  const mayDiffer = !needsSymbols && (one.symbols === '' || other.symbols === '');
  return one.letters === other.letters && (mayDiffer || one.symbols === other.symbols);
}

/** The keys of a record that hold a value and loosely match `key`. */
export function looseMatches(record: Values, key: string): string[] {
  const loose = loosen(key);
  return Object.keys(record).filter((sent) => matchesLoosely(loosen(sent), loose) && record[sent] !== undefined);
}
