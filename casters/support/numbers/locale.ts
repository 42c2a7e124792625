import { remembering } from '../../../src/chain/locales.js';

/** What the quick scan needs to know of a locale. The marks are character codes. */
export interface Marks {
  readonly decimal: number;
  /** The grouping mark as Intl writes it, and as people type it. */
  readonly group: number;
  readonly typedGroup: number;
  /** How many digits the last group has, and how many each one before it. */
  readonly last: number;
  readonly inner: number;
}

/** One way in which a locale writes numbers. */
interface Notation {
  readonly marks: Marks;
  /** Rewrites a number into plain decimal text, or gives nothing if it is not written in this way. */
  readonly read: (text: string) => string | undefined;
}

/** Text as people type it: with plain spaces, apostrophes and minus signs, and no direction marks. */
export const typedForm = (text: string): string =>
  text
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replaceAll('−', '-')
    .replace(/\p{Cf}/gu, '');

function notationOf(locale: string, numberingSystem?: string): Notation {
  const format = new Intl.NumberFormat(locale, { numberingSystem });
  const currency = new Intl.NumberFormat(locale, { numberingSystem, style: 'currency', currency: 'EUR' });
  const partsOf = (type: string, from = format) =>
    from.formatToParts(1234567890.5).flatMap((part) => (part.type === type ? part.value : []));
  const [decimal = ''] = partsOf('decimal');
  const [writtenGroup = ''] = partsOf('group');
  // Some locales group amounts of money by another mark: Austria by a point, where other numbers have a space.
  const groups = [writtenGroup, ...partsOf('group', currency)]
    .map(typedForm)
    .filter((mark) => mark && mark !== decimal);
  const [last = 3, inner = 3] = partsOf('integer')
    .map((chunk) => Array.from(chunk).length)
    .reverse();
  const grouped = `[1-9]\\d{0,${inner - 1}}([${groups.join('')}])(?:\\d{${inner}}\\3)*\\d{${last}}`;
  const pattern = new RegExp(`^([+-]?)(\\d*|${grouped})(?:[${decimal}](\\d*))?(e[+-]?\\d+)?$`, 'iu');
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  const toLatin = (mark: string) => (digits.includes(mark) ? String(digits.indexOf(mark)) : mark);

  const read = (text: string) => {
    const [, sign, whole, group, fraction = '', exponent = ''] =
      pattern.exec(text) ?? pattern.exec(typedForm(text).replace(/[^ -~]/gu, toLatin)) ?? [];
    if (whole === undefined) return undefined;
    return `${sign}${group ? whole.replaceAll(group, '') : whole}.${fraction}${exponent}`;
  };
  const codeOf = (mark: string) => mark.charCodeAt(0);
  return {
    marks: {
      decimal: codeOf(decimal),
      group: codeOf(writtenGroup),
      typedGroup: codeOf(typedForm(writtenGroup)),
      last,
      inner,
    },
    read,
  };
}

/** A locale's own digits and marks, and then the marks that it uses with Latin digits. */
export const notationsOf = /* @__PURE__ */ remembering(
  (locale) => [notationOf(locale), notationOf(locale, 'latn')] as const,
);
