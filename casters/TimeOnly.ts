import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { limits } from '../src/chain/limits.js';
import { aBoolean, readOptions, type Rule } from '../src/chain/options.js';
import { blank, tooLong, wrongType } from '../src/chain/refusals.js';
import type { StrictOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import type { Bounds } from './support/checks/bounds.js';
import { textBounds } from './support/dates/bounded.js';
import { hourOfDay } from './support/dates/calendar.js';
import { notADate } from './support/dates/refusals.js';
import { TEXT } from './support/text/text.js';

interface TimeOnlyOptions extends StrictOptions, Bounds<string> {}

const WRITTEN = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?)?(?:\s?([ap])\.?\s?m\.?)?$/i;
const ISO = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?$/;
const HELD = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{0,8}[1-9])?$/;
const A_TIME = { expected: 'time' };

const aTime: Rule = ["a time such as '09:00'", (value) => typeof value === 'string' && heldTime(value) !== undefined];

/**
 * Reads a time of day, such as `'9:05'` or `'9:05 pm'`, and holds it as `'21:05:00'`.
 *
 * @example
 * class ShiftDto extends BaseDto {
 *   \@TimeOnly({ min: '06:00', max: '22:00' }) start!: string;
 * }
 */
export const TimeOnly = /* @__PURE__ */ defineCaster(
  'TimeOnly',
  (options?: TimeOnlyOptions): CasterDefinition<string, string> => {
    const { min, max } = readOptions(options, { min: aTime, max: aTime, strict: aBoolean });
    const bounds = textBounds('time', { min: min && heldTime(min), max: max && heldTime(max) });
    return {
      neverThrows: true,
      refusesNull: true,
      // JSON Schema's format `time` would demand an offset.
      schema: { accepts: TEXT, gives: { type: 'string', pattern: HELD.source } },
      passes: (value) =>
        typeof value === 'string' && value.length <= limits.scalarLength && HELD.test(value) && bounds.includes(value),
      whenStrict: {
        expected: 'text',
        takes: (value) => typeof value === 'string',
        accepts: { type: 'string', pattern: ISO.source },
        cast: bounds.around((value) => toTime(value, true)),
        textCode: 'invalid_date',
      },
      cast: bounds.around((value) => toTime(value, false)),
    };
  },
);

function toTime(value: unknown, isStrict: boolean): string | Failure {
  if (typeof value !== 'string') return wrongType('a time', value, A_TIME);
  if (value.length > limits.scalarLength) return tooLong();
  const text = value.trim();
  if (text === '') return blank('a time', value, A_TIME);
  const time = isStrict && !ISO.test(value) ? undefined : heldTime(text);
  return time ?? notADate('a time, such as 09:05 or 21:05:30', value, A_TIME);
}

function heldTime(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', fraction = '', half] = WRITTEN.exec(text) ?? [];
  // A number alone is no time, but `9 pm` is.
  if ((minutes ?? half) === undefined) return undefined;
  const hour = half === undefined ? Number(hours) : hourOfDay(Number(hours), half.toLowerCase() === 'p');
  if (!(hour <= 23)) return undefined;
  const shortFraction = /^\.\d*[1-9]/.exec(`.${fraction}`)?.[0] ?? '';
  return `${String(hour).padStart(2, '0')}:${minutes ?? '00'}:${seconds}${shortFraction}`;
}
