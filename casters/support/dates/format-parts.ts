import { offsetFrom } from './calendar.js';
import { languageOf, namesOf, plainText, samplesOf, type NamedPart, type Style } from './language.js';
import { presetOf } from './presets.js';
import { millisecondsOf, type Fields } from './reading.js';
import { NAME_TOKENS, type Token } from './tokens.js';

/** A piece of a format: the pattern of its text and, unless it is literal, what that text means. */
export interface Part {
  readonly pattern: string;
  readonly field?: keyof Fields | 'zone';
  /** Default: the text is a whole number. */
  readonly read?: (text: string) => number;
}

const digits = (field: keyof Fields, least: number, most: number, read?: Part['read']): Part => ({
  pattern: `\\d{${least},${most}}`,
  field,
  read,
});

/** Two digits are a year from 1961 to 2060. Three are one that was cut off. */
function fullYear(text: string): number {
  const year = Number(text);
  if (year > 99) return year > 999 ? year : NaN;
  return year + (year > 60 ? 1900 : 2000);
}

function readOffset(text: string): number {
  const [, sign = '+', hours, minutes] = /^([+-])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
  return offsetFrom(sign, hours, minutes);
}

/** Written once, these letters take one or two digits. Written twice, they take two. */
const TWO_DIGIT_FIELDS: Partial<Record<string, keyof Fields>> = {
  q: 'quarter',
  M: 'month',
  L: 'month',
  W: 'week',
  d: 'day',
  H: 'hour',
  h: 'hour12',
  m: 'minute',
  s: 'second',
};

const OTHER_PARTS: Partial<Record<string, () => Part>> = {
  y: () => digits('year', 1, 6),
  yy: () => digits('year', 2, 4, fullYear),
  yyyy: () => digits('year', 4, 4),
  yyyyy: () => digits('year', 4, 6),
  yyyyyy: () => digits('year', 6, 6),
  kk: () => digits('weekYear', 2, 4, fullYear),
  kkkk: () => digits('weekYear', 4, 4),
  o: () => digits('dayOfYear', 1, 3),
  ooo: () => digits('dayOfYear', 3, 3),
  E: () => digits('weekday', 1, 1),
  c: () => digits('weekday', 1, 1),
  S: () => digits('millisecond', 1, 3),
  SSS: () => digits('millisecond', 3, 3),
  u: () => digits('millisecond', 1, 9, millisecondsOf),
  uu: () => digits('millisecond', 1, 2, millisecondsOf),
  uuu: () => digits('millisecond', 1, 1, millisecondsOf),
  Z: () => ({ pattern: String.raw`[+-]\d\d?(?::\d\d)?`, field: 'offset', read: readOffset }),
  ZZ: () => ({ pattern: String.raw`[+-]\d\d?(?::\d\d)?`, field: 'offset', read: readOffset }),
  ZZZ: () => ({ pattern: String.raw`[+-]\d{1,4}`, field: 'offset', read: readOffset }),
  z: () => ({ pattern: String.raw`[a-z][a-z_/-]{0,63}?(?:[+-]?\d\d?(?::\d\d|[a-z]dt)?)??`, field: 'zone' }),
};

export const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** The parts that read one token. As in luxon, letters that are no token stand for themselves. */
export function partsOf({ text, isLiteral }: Token, locale: string): Part | Part[] {
  const literal = { pattern: escaped(plainText(text, locale)) };
  if (isLiteral) return literal;
  const preset = presetOf(text);
  if (preset) return presetParts(preset, locale);
  const named = NAME_TOKENS[text];
  if (named) return namePart(...named, locale);
  const field = text.length <= 2 ? TWO_DIGIT_FIELDS[text.charAt(0)] : undefined;
  return field ? digits(field, text.length, 2) : (OTHER_PARTS[text]?.() ?? literal);
}

function presetParts(style: Style, locale: string): Part[] {
  const formatter = languageOf(locale).formatter(style);
  const hour = formatter.resolvedOptions().hour12 ? 'h' : 'H';
  const tokens: Partial<Record<string, string>> = {
    year: 'yyyyy',
    month: 'M',
    day: 'd',
    hour,
    minute: 'm',
    second: 's',
    timeZoneName: 'ZZZ',
  };
  return formatter.formatToParts(0).flatMap(({ type, value }) => {
    const isNumber = /^\d+$/.test(plainText(value, locale));
    if (!isNumber && (type === 'month' || type === 'weekday' || type === 'dayPeriod' || type === 'era'))
      return namePart(type, style, locale);
    const token = tokens[type];
    return partsOf({ text: token ?? value, isLiteral: token === undefined }, locale);
  });
}

const NAMED_FIELDS: Record<NamedPart, [keyof Fields, valueAt: (index: number) => number]> = {
  month: ['month', (index) => index + 1],
  weekday: ['weekday', (index) => index + 1],
  dayPeriod: ['half', (hour) => Number(hour >= 12)],
  era: ['era', (index) => index],
};

const keyOf = (name: string) => name.replaceAll('.', '').toLowerCase();

/** Reads the names of a style, in any case and with or without their points, and the same names as they stand alone. */
function namePart(part: NamedPart, style: Style, locale: string): Part {
  const language = languageOf(locale);
  const lists = [namesOf(language, part, style)];
  if (part === 'month' || part === 'weekday') {
    const alone = { [part]: style[part] };
    // The whole text, since Japanese writes 3月, of which Intl calls only the digit a month.
    lists.push(
      namesOf(language, part, alone),
      samplesOf(part).map((instant) => language.formatter(alone).format(instant)),
    );
  }
  const [field, valueAt] = NAMED_FIELDS[part];
  const values = new Map<string, number>();
  const patterns = new Set<string>();
  for (const list of lists) {
    list.forEach((written, index) => {
      const name = plainText(written, locale);
      const value = valueAt(index);
      // A name that two months share says neither.
      values.set(keyOf(name), (values.get(keyOf(name)) ?? value) === value ? value : NaN);
      patterns.add(escaped(name).replaceAll('\\.', '\\.?'));
    });
  }
  const pattern = [...patterns].sort((one, other) => other.length - one.length).join('|');
  return { pattern, field, read: (text) => values.get(keyOf(text)) ?? NaN };
}
