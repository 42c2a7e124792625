import { DateTime, DateTimeString } from 'castchain';
import fc from 'fast-check';
import { DateTime as Luxon } from 'luxon';
import { expect } from 'vitest';
import { digitScanner } from '../../casters/support/dates/digit-scan.js';
import { formatParser } from '../../casters/support/dates/parse-format.js';
import { localParser, localScanner } from '../../casters/support/dates/parse-local.js';
import { damaged, holds } from './arbitraries.js';
import { MINUTE, moment, run } from './dates-arbitraries.js';

/** Text in a format, half of the time with one character wrong. */
const writtenIn = (formats, locales) =>
  fc
    .tuple(fc.constantFrom(...formats), fc.constantFrom(...locales), moment)
    .chain(([format, locale, { timeZone, instant }]) => {
      const text = fc.constant(Luxon.fromMillis(instant, { zone: timeZone, locale }).toFormat(format));
      return fc.oneof(text, damaged(text, '01239 .')).map((sent) => ({ format, locale, text: sent.trim() }));
    });

const DIGIT_FORMATS = ['dd.MM.yyyy', 'd/M/yyyy H:m', 'yyyyMMddHHmmss', 'Mdyyyy', "MM yyyy 'x1' HH"];

holds('the digit scanner equals the full parser', [writtenIn(DIGIT_FORMATS, ['en'])], ({ format, text }) => {
  const scanned = digitScanner(format)(text);
  if (!Number.isNaN(scanned)) expect(scanned).toBe(formatParser(format, 'en')(text).wallClock);
});

holds(
  "a locale's scanner equals its full parser",
  [writtenIn(['D', 'dd.MM.yyyy', 'M/d/yyyy'], ['de', 'en', 'en-GB', 'nl', 'ja'])],
  ({ locale, text }) => {
    const scanned = localScanner(locale)(text);
    if (!Number.isNaN(scanned)) expect(scanned).toBe(localParser(locale)(text).wallClock);
  },
);

const FORMATS = [
  ...DIGIT_FORMATS,
  'yyMMdd',
  'd MMMM yyyy h:mm a',
  'EEEE d MMM y G',
  "kkkk-'W'WW-E",
  'yyyy-ooo HH:mm:ss.u',
  "q ''yy",
  'yyyy-MM-dd HH:mm:ss.SSS ZZ',
  'dd LLLL yyyy HH:mm ZZZ',
  'dd.MM.yyyy hh:mm',
  'D TT',
  'DDD',
];

holds(
  'a format is read as luxon reads it, unless luxon carries something over',
  [writtenIn(FORMATS, ['en', 'de', 'fr', 'pl', 'tr'])],
  ({ format, locale, text }) => {
    const expected = Luxon.fromFormat(text.replace(/(:\d\d\.\d{3})\d+$/, '$1'), format, { zone: 'utc', locale });
    const isCarried = /[+-](?:\d?\d:?[6-9]\d|(?:2[4-9]|[3-9]\d)(?::?\d\d)?)$/.test(text) && format.includes('Z');
    const isOffTheDial = format.endsWith(' a') && !/ (?:0?[1-9]|1[0-2]):/.test(text);
    const isFarOff = expected.year < 1000 || expected.year > 9999;
    fc.pre(!isCarried && !isOffTheDial && !isFarOff && !/\.\d{10}/.test(text));
    const read = run(DateTime, format, text, { locale });
    // Ours also reads ISO text, and the other grammatical form of a name.
    if (expected.isValid || !/MMM|LLL|DDD|^yyyy-MM/.test(format))
      expect(read).toEqual(expected.isValid ? expected.toJSDate() : undefined);
  },
);

const LOCALES = ['en', 'en-GB', 'de', 'ru', 'bg', 'fi', 'ja', 'ko', 'zh-TW', 'he', 'ar-EG', 'bn', 'mr', 'fa', 'th'];
const anyLocale = fc.constantFrom(...LOCALES);

holds(
  'a format is written as luxon writes it',
  [fc.constantFrom(...FORMATS, 'ccc LLL hh', 'DDDD t', 'ff', 'Z z', undefined), anyLocale, moment],
  (format, locale, { timeZone, instant }) => {
    const { numberingSystem } = new Intl.NumberFormat(locale).resolvedOptions();
    const luxon = Luxon.fromMillis(instant, { zone: timeZone, locale, numberingSystem, outputCalendar: 'gregory' });
    const expected = format === undefined ? luxon.toISO() : luxon.toFormat(format);
    expect(run(DateTimeString, format, new Date(instant), { locale, timeZone })).toBe(expected);
  },
);

holds(
  'what is written is read back, in any locale',
  [fc.constantFrom(...FORMATS.filter((format) => format !== 'Mdyyyy'), 'DD', 'DDDD t', 'FF'), anyLocale, moment],
  (format, locale, { timeZone, instant }) => {
    const options = { locale, timeZone };
    const text = run(DateTimeString, format, new Date(instant), options);
    const read = run(DateTime, format, text, { locale });
    // Without the zone, the text is read as UTC, and must be written the same.
    if (format.includes('Z')) expect(Math.abs(instant - read)).toBeLessThan(MINUTE);
    expect(run(DateTimeString, format, read, format.includes('Z') ? options : { locale }).replace(/\s/g, ' ')).toBe(
      text.replace(/\s/g, ' '),
    );
  },
);
