import { fillIn } from '../chain/params.js';
import type { Language, Sentence, Unit } from './language.js';

const DAY = /^[+-]?\d{4,6}-\d\d-\d\d(?:T00:00:00\.000Z)?$/;
const INSTANT = /^[+-]?\d{4,6}-\d\d-\d\dT/;
const TIME = /^\d\d:\d\d/;
const DECIMAL = /^-?\d+(?:\.(\d+))?$/;
const MOST_DECIMALS = 20;
const SIZES = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** True for the text of a day, an instant or a time, as params hold them. */
export const isMoment = (limit: unknown): boolean =>
  typeof limit === 'string' && [DAY, INSTANT, TIME].some((shape) => shape.test(limit));

/** Writes sentences and their values as one language does. */
export class Writer {
  readonly #language: Language;
  readonly #plurals: Intl.PluralRules;
  readonly #numbers: Intl.NumberFormat;
  readonly #lists: Intl.ListFormat;

  constructor(language: Language) {
    this.#language = language;
    this.#plurals = new Intl.PluralRules(language.locale);
    this.#numbers = new Intl.NumberFormat(language.locale, { maximumSignificantDigits: 21 });
    this.#lists = new Intl.ListFormat(language.locale, { type: 'disjunction' });
  }

  say(sentence: Sentence, values?: Record<string, string>): string {
    return fillIn(this.#language.sentences[sentence], values);
  }

  amount(count: number, unit: Unit): string {
    const forms = this.#language.units[unit];
    return `${this.#numbers.format(count)} ${forms[this.#plurals.select(count)] ?? forms.other}`;
  }

  /** Each is written as it must be sent, so a number gets no separators. */
  choices(choices: readonly unknown[]): string {
    const quoted = (choice: unknown) => (typeof choice === 'string' ? this.quote(choice) : String(choice));
    return this.#lists.format(choices.map(quoted));
  }

  quote(name: string): string {
    return this.say('quoted', { name });
  }

  limit(limit: number | string): string {
    if (typeof limit === 'number') return this.#numbers.format(limit);
    if (isMoment(limit)) return this.#moment(limit);
    const [digits, { length } = ''] = DECIMAL.exec(limit) ?? [];
    if (digits === undefined || length > MOST_DECIMALS) return limit;
    // Intl reads text exactly, however many digits it has.
    return new Intl.NumberFormat(this.#language.locale, { minimumFractionDigits: length }).format(
      digits as `${number}`,
    );
  }

  /** Rounded down, so that a file of the size shown is accepted. */
  size(bytes: number): string {
    const base = bytes % 1000 !== 0 && bytes % 1024 === 0 ? 1024 : 1000;
    const power = Math.max(
      0,
      SIZES.findLastIndex((_, index) => bytes >= base ** index),
    );
    const size = Math.floor((bytes * 10) / base ** power) / 10;
    return size.toLocaleString(this.#language.locale, { style: 'unit', unit: SIZES[power] });
  }

  #moment(text: string): string {
    const isTime = TIME.test(text);
    const date = new Date(isTime ? `1970-01-01T${text}Z` : text);
    if (Number.isNaN(date.getTime())) return text;
    const style: Intl.DateTimeFormatOptions = isTime
      ? { timeStyle: date.getUTCSeconds() === 0 ? 'short' : 'medium' }
      : { dateStyle: 'long', timeStyle: DAY.test(text) ? undefined : 'long' };
    return date.toLocaleString(this.#language.locale, { ...style, timeZone: 'UTC' });
  }
}
