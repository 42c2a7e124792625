import { startOfDay, timeOfDay } from './calendar.js';
import { tokensOf } from './tokens.js';

/** Gives the time on the wall clock, or NaN for text that needs the full parser. */
export type Scanner = (text: string) => number;

const UNITS = 'yMdHms';
const LITERAL = -1;

/** A character that must stand there, or some digits of one unit. */
interface Slot {
  readonly unit: number;
  readonly code: number;
  readonly least: number;
  readonly most: number;
}

/** The quick way to read a format that is only digits and marks, such as `dd.MM.yyyy HH:mm`. Nothing for any other. */
export function digitScanner(format: string): Scanner | undefined {
  const slots: Slot[] = [];
  for (const { text, isLiteral } of tokensOf(format)) {
    const unit = UNITS.indexOf(text.charAt(0));
    if (isLiteral)
      slots.push(...text.split('').map((mark) => ({ unit: LITERAL, code: mark.charCodeAt(0), least: 1, most: 1 })));
    else if (!/^(?:yyyy|([MdHms])\1?)$/.test(text) || slots.some((slot) => slot.unit === unit)) return undefined;
    else slots.push({ unit, code: 0, least: text.length, most: Math.max(text.length, 2) });
  }
  if (!slots.some(({ unit }) => unit === 0)) return undefined;

  // Each scan that gets to the end has set the same units, so one list serves them all.
  const values: [number, number, number, number, number, number] = [0, 1, 1, 0, 0, 0];
  return (text) => {
    let index = 0;
    for (const { unit, code, least, most } of slots) {
      if (index + least > text.length) return NaN;
      if (unit === LITERAL) {
        if (text.charCodeAt(index++) !== code) return NaN;
        continue;
      }
      const start = index;
      let value = 0;
      for (const end = Math.min(start + most, text.length); index < end; index++) {
        const digit = text.charCodeAt(index) ^ 0x30;
        if (digit > 9) break;
        value = value * 10 + digit;
      }
      if (index - start < least) return NaN;
      values[unit] = value;
    }
    if (index < text.length) return NaN;
    return startOfDay(values[0], values[1], values[2]) + timeOfDay(values[3], values[4], values[5], 0);
  };
}
