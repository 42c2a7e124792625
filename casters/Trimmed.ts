import { aBoolean, aString, oneOf, readArguments } from '../src/chain/options.js';
import type { StrictOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { textCaster } from './support/text/text.js';

type Side = 'both' | 'start' | 'end';

interface TrimmedOptions extends StrictOptions {
  /** Removes any of these characters instead of white space. */
  characters?: string;
  /** Default: `'both'`. */
  side?: Side;
}

/**
 * Removes Unicode white space, or any of the given characters, from the ends of text.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Trimmed() name!: string;
 * }
 */
export const Trimmed = /* @__PURE__ */ defineCaster(
  'Trimmed',
  (characters?: string | TrimmedOptions, options?: TrimmedOptions) => {
    const rules = { characters: aString, side: oneOf('both', 'start', 'end'), strict: aBoolean };
    const { characters: removed, side = 'both' } = readArguments('characters', characters, options, rules);
    const schema = { preserves: true };
    if (removed !== undefined) return textCaster(characterTrimmer(removed, side), { schema });
    return { castsAsQuickly: true, ...textCaster(spaceTrimmer(side), { keeps: hasVisibleEnds, schema }) };
  },
);

// The one white space character that `String.prototype.trim` leaves.
const NEXT_LINE = 0x85;

const SPACE = 0x20;
const isVisible = (code: number) => code > SPACE && code < NEXT_LINE;
const hasVisibleEnds = (text: string) =>
  text === '' || (isVisible(text.charCodeAt(0)) && isVisible(text.charCodeAt(text.length - 1)));

function spaceTrimmer(side: Side): (text: string) => string {
  const trim = trimmer((point) => point === NEXT_LINE || String.fromCodePoint(point).trim() === '', side);
  if (side !== 'both') return trim;
  return (text) => {
    let start = 0;
    let end = text.length - 1;
    if (end < 0) return text;
    let first = text.charCodeAt(start);
    let last = text.charCodeAt(end);
    while (first === SPACE && start < end) first = text.charCodeAt(++start);
    while (last === SPACE && start < end) last = text.charCodeAt(--end);
    return isVisible(first) && isVisible(last) ? text.slice(start, end + 1) : trim(text);
  };
}

function characterTrimmer(characters: string, side: Side): (text: string) => string {
  const points = new Set(Array.from(characters, (character) => character.codePointAt(0)));
  return trimmer((point) => points.has(point), side);
}

/** Walks by code point, so that half an emoji is never left behind. */
function trimmer(isRemoved: (point: number) => boolean, side: Side): (text: string) => string {
  return (text) => {
    let start = 0;
    let end = text.length;
    while (side !== 'end' && start < end) {
      const point = text.codePointAt(start) ?? 0;
      if (!isRemoved(point)) break;
      start += point > 0xffff ? 2 : 1;
    }
    while (side !== 'start' && start < end) {
      const width = (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
      if (!isRemoved(text.codePointAt(end - width) ?? 0)) break;
      end -= width;
    }
    return text.slice(start, end);
  };
}
