import { partsOf, type Part } from './format-parts.js';
import { plainText } from './language.js';
import { Fields, readingFrom, type Reading } from './reading.js';
import { tokensOf } from './tokens.js';
import { isZoneName } from './zones.js';

/** Gives nothing for text in another shape. */
export type Parser = (text: string) => Reading | undefined;

/**
 * Compiles a luxon format for a locale. It reads what `DateTime.fromFormat` does, many times faster, but carries nothing
 * over: `+01:75` and `13:30 AM` are times that do not exist.
 */
export function formatParser(format: string, locale: string): Parser {
  const parts = tokensOf(format).flatMap((token) => partsOf(token, locale));
  const stated = parts.filter((part): part is Part & Required<Pick<Part, 'field'>> => part.field !== undefined);
  if (!namesOneDay(stated.map(({ field }) => field))) return () => undefined;
  const shape = new RegExp(`^${parts.map(({ pattern, field }) => (field ? `(${pattern})` : pattern)).join('')}$`, 'i');
  return (text) => {
    const found = shape.exec(text) ?? shape.exec(plainText(text, locale));
    if (!found) return undefined;
    const fields = new Fields();
    let zone: string | undefined;
    let group = 1;
    for (const { field, read } of stated) {
      const written = found[group++] ?? '';
      if (field === 'zone') zone = written;
      else {
        const value = read ? read(written) : wholeNumber(written);
        fields[field] = (fields[field] ?? value) === value ? value : NaN;
      }
    }
    return zone === undefined || isZoneName(zone) ? readingFrom(fields, zone) : undefined;
  };
}

/** A day is given by its month, by its number in the year, or by its week, and never by a mix. */
function namesOneDay(stated: readonly string[]): boolean {
  const has = (...fields: string[]) => fields.some((field) => stated.includes(field));
  if (has('weekYear', 'week')) return has('weekYear') && !has('year', 'month', 'day', 'dayOfYear');
  return has('year') && !(has('dayOfYear') && has('month', 'day'));
}

/** `Number` takes several times as long for a few digits. */
function wholeNumber(digits: string): number {
  let number = 0;
  for (let index = 0; index < digits.length; index++) number = number * 10 + digits.charCodeAt(index) - 0x30;
  return number;
}
