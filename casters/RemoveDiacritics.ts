import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';

// Accents, and the optional vowel points of Hebrew and Arabic. Marks that spell a sound, as in Hindi or kana, stay.
const DIACRITIC = /(?=\p{Mn})(?:[\u0300-\u036F]|[\u0591-\u05C7]|[\u064B-\u0652]|[\u1AB0-\u1AFF]|[\u1DC0-\u1DFF])/gu;

// Unicode does not decompose letters with a stroke.
const STROKED = 'ĐđĦħŁłØøŦŧ';
const UNSTROKED = 'DdHhLlOoTt';

function removeDiacritics(text: string): string {
  const bare = text.normalize('NFD').replace(DIACRITIC, '').normalize('NFC');
  return bare.replace(/[Ø-ŧ]/g, (letter) => UNSTROKED[STROKED.indexOf(letter)] ?? letter);
}

/** Removes accents and keeps the letters: `'Łódź'` gives `'Lodz'`. */
export const RemoveDiacritics = /* @__PURE__ */ defineCaster(
  'RemoveDiacritics',
  /* @__PURE__ */ plainTextCaster(removeDiacritics),
);
