import { remembering } from '../../../src/chain/locales.js';

/** Rewrites a number as one locale writes it into plain decimal text, or gives nothing if it is not written so. */
type Delocalize = (text: string) => string | undefined;

/** People type a plain space for the narrow one, and either apostrophe. */
const unify = (text: string) =>
  text
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replaceAll('−', '-')
    .replace(/\p{Cf}/gu, '');

function delocalizerFor(format: Intl.NumberFormat, currency: Intl.NumberFormat): Delocalize {
  const parts = format.formatToParts(1234567890.5);
  const markOf = (from: Intl.NumberFormatPart[], type: string) =>
    unify(from.find((part) => part.type === type)?.value ?? '');
  const decimal = markOf(parts, 'decimal');
  // Some locales group amounts of money by another mark: Austria by a point, where other numbers have a space.
  const groups = [markOf(parts, 'group'), markOf(currency.formatToParts(1234567), 'group')].filter(
    (mark) => mark && mark !== decimal,
  );
  const [last, inner] = parts
    .filter(({ type }) => type === 'integer')
    .map(({ value }) => Array.from(value).length)
    .reverse();
  const grouping = new RegExp(`^[1-9]\\d{0,${(inner ?? 3) - 1}}(?:,\\d{${inner}})*,\\d{${last}}$`);
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));

  return (text) => {
    const latin = digits.reduce((result, digit, value) => result.replaceAll(digit, String(value)), unify(text));
    const [, sign, whole = '', rest = ''] = /^([+-]?)(?![+-])([^e]*)(e.*)?$/is.exec(latin) ?? [];
    const [integer = '', fraction = '', ...more] = whole.split(decimal);
    const group = groups.find((mark) => integer.includes(mark));
    const chunks = group === undefined ? [integer] : integer.split(group);
    if (more.length > 0 || !/^\d*$/.test(chunks.join('') + fraction)) return undefined;
    if (group !== undefined && !grouping.test(chunks.join(','))) return undefined;
    return `${sign}${chunks.join('')}.${fraction}${rest}`;
  };
}

/** Reads a locale's own digits and marks, and also the marks that it uses with Latin digits. */
export const delocalizerOf = /* @__PURE__ */ remembering((locale): Delocalize => {
  const readers = [undefined, 'latn'].map((numberingSystem) =>
    delocalizerFor(
      new Intl.NumberFormat(locale, { numberingSystem }),
      new Intl.NumberFormat(locale, { numberingSystem, style: 'currency', currency: 'EUR' }),
    ),
  );
  return (text) => readers[0]?.(text) ?? readers[1]?.(text);
});
