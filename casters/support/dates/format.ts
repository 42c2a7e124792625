import { DtoConfigError } from '../../../src/chain/errors.js';

type Spellings = Partial<Record<string, string>>;

const PHP: Spellings = {
  Y: 'yyyy',
  y: 'yy',
  m: 'MM',
  n: 'M',
  M: 'MMM',
  F: 'MMMM',
  d: 'dd',
  j: 'd',
  D: 'EEE',
  l: 'EEEE',
  H: 'HH',
  G: 'H',
  h: 'hh',
  g: 'h',
  i: 'mm',
  s: 'ss',
  v: 'SSS',
  A: 'a',
  P: 'ZZ',
  O: 'ZZZ',
  e: 'z',
  T: "'T'",
};
const STRFTIME: Spellings = { ...PHP, M: 'mm', S: 'ss', b: 'MMM', B: 'MMMM', I: 'hh', p: 'a', z: 'ZZZ' };
const MOMENT: Spellings = {
  YYYY: 'yyyy',
  YY: 'yy',
  DD: 'dd',
  D: 'd',
  Do: 'd',
  ddd: 'EEE',
  dddd: 'EEEE',
  A: 'a',
  Z: 'ZZ',
  ZZ: 'ZZZ',
  T: "'T'",
};

const withoutLiterals = (format: string) => format.replace(/'[^']*'/g, ' ');

/** Refuses a format from another library, which luxon would accept and give another meaning. */
export function checkFormat(format: string): void {
  const spelling = withoutSlips(luxonSpellingOf(format));
  if (spelling !== format) throw new DtoConfigError(`takes a luxon format. For "${format}" write "${spelling}".`);
}

/** Without a year, the result would depend on when it runs. */
export function checkReadable(format: string): void {
  if (/[ykDfF]/.test(withoutLiterals(format))) return;
  throw new DtoConfigError(
    `cannot read a date with "${format}", which has no year. Add yyyy, or keep the value as text.`,
  );
}

function luxonSpellingOf(format: string): string {
  const bare = withoutLiterals(format);
  const respell = (token: RegExp, spell: (token: string) => string | undefined) =>
    format.replace(new RegExp(`'[^']*'|${token.source}`, 'g'), (found) =>
      found.startsWith("'") ? found : (spell(found) ?? found),
    );

  if (/%[a-z]/i.test(bare)) return respell(/%[a-zA-Z]/, (token) => STRFTIME[token.slice(1)]);
  const hasSingleLettersOnly = !/([a-z])\1/i.test(bare);
  if (hasSingleLettersOnly && (/[Yij]/.test(bare) || (/m/.test(bare) && /[dy]/.test(bare) && !/[ML]/.test(bare)))) {
    return respell(/\\?[a-zA-Z]/, (token) => (token.length > 1 ? `'${token.slice(1)}'` : PHP[token]));
  }
  if (/[YA]/.test(bare) || (/D/.test(bare) && /[My]/.test(bare))) {
    return respell(/\[[^[\]]*\]|Do|([a-zA-Z])\1*/, (token) =>
      token.startsWith('[') ? `'${token.slice(1, -1)}'` : MOMENT[token],
    );
  }
  return format;
}

/** Slips in a format that is otherwise luxon's: minutes and months swapped, `SS` for seconds, a `T` meant as itself. */
function withoutSlips(format: string): string {
  const timed = format.replace(/(?<=[Hh]:)MM?(?!M)/, 'mm').replace(/(?<=m:)SS(?!S)/, 'ss');
  const bare = withoutLiterals(timed);
  const lacksMonth = /d/.test(bare) && /y/.test(bare) && !/[ML]/.test(bare);
  return (lacksMonth ? timed.replace('mm', 'MM') : timed).replace(/dT(?=h)/i, "d'T'");
}
