import slugify from 'slugify';

const APOSTROPHES = /['‘’ʻʼ]/gu;
// Soft hyphens, joiners and variation selectors sit inside words. The zero-width space stands between them.
const INVISIBLE = /(?!\u200B)\p{Default_Ignorable_Code_Point}/gu;
const SYMBOL_OR_FRACTION = /[^\p{L}\p{M}\p{N}\s]|[¼-¾⅐-⅟↉]/gu;
const FOREIGN_LETTER = /(?![a-zA-Z\d](?!\p{M}))[\p{L}\p{N}]\p{M}*/gu;
// Its voicing marks count as letters until they are widened.
const HALF_WIDTH_KANA = /[\uFF66-\uFF9F]+/g;
const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu;
const NOTHING = /[^\s\S]/g;

/** The slug of any text, by way of slugify's tables. */
export function plainSlug(text: string, separator: string, locale: string | undefined): string {
  const lookUp = (character: string): string | undefined => {
    const named = slugify(character, { locale, remove: NOTHING, replacement: ' ', trim: false });
    return named === character ? undefined : named;
  };
  const nameSymbol = (symbol: string): string => {
    const plain = symbol.normalize('NFKC');
    return ` ${lookUp(symbol) ?? lookUp(plain) ?? plain} `;
  };
  const spelled = (separator ? text.replaceAll(separator, ' ') : text)
    .replace(INVISIBLE, '')
    .replace(APOSTROPHES, '')
    .replace(HALF_WIDTH_KANA, (kana) => kana.normalize('NFKC'))
    .normalize('NFC')
    .replace(SYMBOL_OR_FRACTION, nameSymbol)
    .replace(FOREIGN_LETTER, (letter) => transliterate(letter, lookUp))
    .replace(APOSTROPHES, '');
  return (spelled.toLowerCase().normalize('NFC').match(WORD) ?? []).join(separator);
}

/** A letter with its marks. A script that slugify lacks keeps them, as they may be its vowels. */
function transliterate(letter: string, lookUp: (character: string) => string | undefined): string {
  const [first = '', ...marks] = letter;
  // slugify reads two Chinese characters as currencies, though they also stand in ordinary words.
  if (/\p{Script=Han}/u.test(first)) return letter.normalize('NFKC');
  const inAnyCase = (character: string) => {
    const upper = character.toUpperCase();
    return lookUp(character) ?? lookUp(character.toLowerCase()) ?? (upper.length === 1 ? lookUp(upper) : undefined);
  };
  // Ligatures, wide and styled letters stand for plain ones.
  const plain = letter.normalize('NFKC');
  if (plain !== letter && !/^\p{M}/u.test(plain) && lookUp(first) === undefined)
    return plain.replace(FOREIGN_LETTER, (one) => transliterate(one, lookUp));
  const [base = ''] = first.normalize('NFD');
  const hasAccentsOnly = /[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\d]/u.test(base);
  const named = inAnyCase(first) ?? inAnyCase(base) ?? (hasAccentsOnly ? base : undefined);
  return named === undefined ? letter : named + marks.map((mark) => lookUp(mark) ?? '').join('');
}

/** The same slug for ASCII text without apostrophes or named symbols, else nothing. */
export function quickSlug(text: string, separator: string): string | undefined {
  const lower = text.toLowerCase();
  if (lower.length !== text.length) return undefined;
  let slug = '';
  let start = 0;
  for (let index = 0; index <= lower.length; index++) {
    const code = index < lower.length ? lower.charCodeAt(index) : SPACE;
    if ((code >= 0x61 && code <= 0x7a) || (code >= 0x30 && code <= 0x39)) continue;
    if (needsTables(code)) return undefined;
    if (start < index) slug += (slug && separator) + lower.slice(start, index);
    start = index + 1;
  }
  return slug;
}

const SPACE = 0x20;

/** Beyond ASCII, or one of `$ % & ' < > |`. */
function needsTables(code: number): boolean {
  return code > 0x7e || (code >= 0x24 && code <= 0x27) || code === 0x3c || code === 0x3e || code === 0x7c;
}
