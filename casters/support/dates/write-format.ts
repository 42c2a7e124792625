import { DateTime } from 'luxon';
import { isoText } from '../../../src/data/iso-text.js';
import { isInRange, MINUTE_MS, weekdayOf } from './calendar.js';
import { languageOf, namesOf, type Language, type NamedPart } from './language.js';
import { withDefaultSettings } from './luxon.js';
import { presetOf } from './presets.js';
import { NAME_TOKENS, tokensOf } from './tokens.js';
import { zoneNamed } from './zones.js';

/** An instant in a zone. */
interface Moment {
  readonly instant: number;
  readonly timeZone: string;
  readonly offset: number;
  /** The ISO text of its wall clock, from which most tokens are cut. */
  readonly iso: string;
}

type Piece = (moment: Moment) => string;

const cut =
  (start: number, end: number): Piece =>
  ({ iso }) =>
    iso.slice(start, end);
const numberAt = (iso: string, start: number) => (iso.charCodeAt(start) - 0x30) * 10 + iso.charCodeAt(start + 1) - 0x30;
const twoDigits = (number: number) => (number < 10 ? `0${number}` : String(number));
const hour12 = ({ iso }: Moment) => numberAt(iso, 11) % 12 || 12;

/** Where the two digits of these letters stand in ISO text. Written once, a letter has no leading zero. */
const PLACES: Partial<Record<string, number>> = { M: 5, L: 5, d: 8, H: 11, m: 14, s: 17 };

function numberPiece(token: string): Piece | undefined {
  const place = PLACES[token.charAt(0)];
  if (place !== undefined && token.length === 1) return ({ iso }) => String(numberAt(iso, place));
  if (place !== undefined && token.length === 2) return cut(place, place + 2);
  if (token === 'yyyy') return cut(0, 4);
  if (token === 'yy') return cut(2, 4);
  if (token === 'SSS') return cut(20, 23);
  if (token === 'h') return (moment) => String(hour12(moment));
  return token === 'hh' ? (moment) => twoDigits(hour12(moment)) : undefined;
}

const NAME_INDEXES: Partial<Record<NamedPart, (moment: Moment) => number>> = {
  month: ({ iso }) => numberAt(iso, 5) - 1,
  weekday: ({ instant, offset }) => weekdayOf(instant + offset) - 1,
  dayPeriod: ({ iso }) => numberAt(iso, 11),
};

function namePiece(token: string, language: Language): Piece | undefined {
  const named = NAME_TOKENS[token];
  const indexOf = named && NAME_INDEXES[named[0]];
  if (!indexOf) return undefined;
  const names = namesOf(language, ...named);
  return (moment) => names[indexOf(moment)] ?? '';
}

/** Such as `+05:30`. The seconds of an offset from before standard time are cut. */
export function offsetText(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / MINUTE_MS);
  return `${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}${separator}${twoDigits(minutes % 60)}`;
}

function luxonPiece(token: string, { locale, numberingSystem }: Language): Piece {
  const style = { locale, numberingSystem, outputCalendar: 'gregory' };
  return ({ instant, timeZone }) => {
    // luxon remembers every spelling of a zone for ever, so it gets just one.
    const { id } = zoneNamed(timeZone);
    if (token === 'z' && id !== undefined) return timeZone;
    return withDefaultSettings(() => DateTime.fromMillis(instant, { ...style, zone: id ?? timeZone }).toFormat(token));
  };
}

/** A token such as `DDD`. Where it shows no zone, one formatter writes the wall clock of any. */
function presetPiece(token: string, language: Language): Piece | undefined {
  const style = presetOf(token);
  if (!style || style.timeZoneName || language.locale.includes('-ca-')) return undefined;
  const formatter = language.formatter(style);
  const plainly = luxonPiece(token, language);
  return (moment) => {
    const { fixedOffset } = zoneNamed(moment.timeZone);
    if (fixedOffset === undefined) return formatter.format(moment.instant + moment.offset);
    // In UTC luxon joins the parts, which keep the narrow spaces that `format` makes plain.
    return fixedOffset === 0
      ? formatter
          .formatToParts(moment.instant)
          .map(({ value }) => value)
          .join('')
      : plainly(moment);
  };
}

function pieceFor(token: string, language: Language): Piece {
  if (token === 'ZZ' || token === 'ZZZ') return ({ offset }) => offsetText(offset, token === 'ZZ' ? ':' : '');
  const { numberingSystem, digits } = language;
  const number = numberPiece(token);
  if (!number) return namePiece(token, language) ?? presetPiece(token, language) ?? luxonPiece(token, language);
  if (numberingSystem === 'latn') return number;
  return (moment) => number(moment).replace(/\d/g, (digit) => digits[Number(digit)] ?? digit);
}

/** Compiles a luxon format for a locale. The common tokens are written here, many times faster, and the rest by luxon. */
export function formatWriter(format: string, locale: string): (instant: number, timeZone: string) => string {
  const language = languageOf(locale);
  const pieces = tokensOf(format).map(({ text, isLiteral }) => (isLiteral ? text : pieceFor(text, language)));
  return (instant, timeZone) => {
    const offset = zoneNamed(timeZone).offsetAt(instant);
    const moment = { instant, timeZone, offset, iso: isoText(new Date(instant + offset)) };
    if (!isInRange(instant + offset)) return luxonPiece(format, language)(moment);
    let text = '';
    for (const piece of pieces) text += typeof piece === 'string' ? piece : piece(moment);
    return text;
  };
}
