import { remembering } from '../../../src/chain/locales.js';
import { timeOfDay } from './calendar.js';
import { digitScanner, type Scanner } from './digit-scan.js';
import { escaped } from './format-parts.js';
import { languageOf, plainText } from './language.js';
import { formatParser, type Parser } from './parse-format.js';
import { reading, type Reading } from './reading.js';
import { clockFields, readShape, SHAPES } from './shapes.js';

const DAY_FORMATS = ['DDD', 'DD', 'd MMMM yyyy', 'd MMM yyyy', 'd. MMMM yyyy', 'd. MMM yyyy', 'D', 'DDDD'];
/** For a time in the locale's own notation, such as `14.30` or `下午2:30`. */
const TIME_FORMATS = ['f', 'F', 'ff', 'FF'];

/** Reads text in lower case as a locale writes dates. */
export const localParser = /* @__PURE__ */ remembering((locale): Parser => {
  // Thai and Persian dates count other years, which must not pass for Gregorian ones.
  if (!languageOf(locale).isGregorian) return () => undefined;
  const order = orderOf(locale);
  const numeric = SHAPES.byOrder[order];
  const yearWord = yearWordOf(locale);
  const parserFor = remembering((format) => formatParser(format, locale));

  // Japanese names its months by digits, so `1 2 2024` would pass for a day and a month's name.
  const mayBeFormatted = (text: string) =>
    /\d{4}/.test(text) && !(order.startsWith('year') && /^\d\d?[ .]+\d\d? /.test(text));
  const byFormats = (formats: readonly string[], text: string) => {
    for (const format of formats) {
      const read = parserFor(format)(text);
      if (read) return read;
    }
    return undefined;
  };
  const parse: Parser = (text) =>
    readShape(numeric, text) ??
    (mayBeFormatted(text)
      ? (withTime(text, (day) => byFormats(DAY_FORMATS, day)) ?? byFormats(TIME_FORMATS, text))
      : undefined);
  return (text) => parse(text) ?? (yearWord?.test(text) ? parse(text.replace(yearWord, '')) : undefined);
});

/** The quick way to read the digits of a day, such as `3.4.2024`, with the locale's own mark between them. */
export const localScanner = /* @__PURE__ */ remembering((locale): Scanner => {
  const { isGregorian, formatter } = languageOf(locale);
  const mark = /[./-]/.exec(formatter({}).format(0))?.[0] ?? '/';
  const format = { 'day month year': `d${mark}M${mark}yyyy`, 'month day year': `M${mark}d${mark}yyyy` }[
    orderOf(locale)
  ];
  return (isGregorian && format && digitScanner(format)) || (() => NaN);
});

/** The order in which a locale writes the parts of a date, such as `'day month year'`. */
function orderOf(locale: string): string {
  const parts = languageOf(locale).formatter({}).formatToParts(0);
  return parts.flatMap(({ type }) => (type === 'literal' || type === 'era' ? [] : type)).join(' ');
}

/** Finds the word that follows the year, such as the Russian `г.`, which people add to any date. */
function yearWordOf(locale: string): RegExp | undefined {
  const [year, last] = languageOf(locale).formatter({ dateStyle: 'long' }).formatToParts(0).slice(-2);
  const word = plainText(last?.value ?? '', locale).replace(/^[ .]+|\.$/g, '');
  if (year?.type !== 'year' || last?.type !== 'literal' || word === '') return undefined;
  return new RegExp(String.raw`(?<=\d{4}) ?${escaped(word)}\.?(?=,? |$)`);
}

/** Reads a day, and the time that may follow it. */
function withTime(text: string, parseDay: Parser): Reading | undefined {
  const time = text.includes(':') ? SHAPES.timeAtEnd.exec(text) : null;
  if (!time?.groups) return parseDay(text);
  const clock = clockFields(time.groups);
  const day = parseDay(text.slice(0, time.index));
  if (!clock || !day) return undefined;
  const { hour = 0, minute = 0, second = 0, millisecond = 0, offset } = clock;
  return reading(day.wallClock + timeOfDay(hour, minute, second, millisecond), offset);
}
