import { remembering } from '../../../src/chain/locales.js';
import { timeOfDay } from './calendar.js';
import { escaped } from './format-parts.js';
import { languageOf, plainText } from './language.js';
import { formatParser, type Parser } from './parse-format.js';
import { reading, type Reading } from './reading.js';
import { clockFields, readShape, SHAPES } from './shapes.js';

const DAY_FORMATS = ['DDD', 'DD', 'd MMMM yyyy', 'd MMM yyyy', 'd. MMMM yyyy', 'd. MMM yyyy', 'D', 'DDDD'];
/** For a time in the locale's own notation, such as `14.30` or `오후 2:30`. */
const TIME_FORMATS = ['f', 'F', 'ff', 'FF'];

/** Reads text in lower case as a locale writes dates. */
export const localParser = /* @__PURE__ */ remembering((locale): Parser => {
  const language = languageOf(locale);
  // Thai and Persian dates count other years, which must not pass for Gregorian ones.
  if (!language.isGregorian) return () => undefined;
  const order = language
    .formatter({})
    .formatToParts(0)
    .flatMap(({ type }) => (type === 'literal' || type === 'era' ? [] : type));
  const numeric = SHAPES.byOrder[order.join(' ')];
  const yearWord = yearWordOf(locale);
  const parserFor = remembering((format) => formatParser(format, locale));

  // Japanese names its months by digits, so `1 2 2024` would pass for a day and a month's name.
  const mayBeFormatted = (text: string) =>
    /\d{4}/.test(text) && !(order[0] === 'year' && /^\d\d?[ .]+\d\d? /.test(text));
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
