import type { CasterDefinition } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import { refuse, type Failure } from '../src/chain/failure.js';
import { readArguments, type Rule } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { rangeOf, type Bounds } from './support/checks/bounds.js';
import { compareDecimals, plainDecimal, STRICT_DIGITS } from './support/numbers/decimals.js';
import { NUMBER_RULES, numberCaster, type NumberOptions } from './support/numbers/number-caster.js';
import { decimalTextOf, type Numeric } from './support/numbers/numbers.js';
import { lostDigits, notANumber, tooManyDigits } from './support/numbers/refusals.js';
import { aRoundingMode, placesOf, roundDecimal, significandOf, type RoundingMode } from './support/numbers/rounding.js';
import { localeFor, noteWrittenNumber } from './support/numbers/sent-numbers.js';

interface DecimalTextOptions extends NumberOptions, Bounds<Numeric> {
  /** How many digits it has after the point. Without a scale it has as many as it needs. */
  scale?: number;
  /** How to round to the scale. Without a mode, further digits are refused. */
  mode?: RoundingMode;
}

const aScale: Rule = [
  'a whole number from 0 to 1000',
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 1000,
];
const aBound: Rule = [
  "a number, a bigint or text such as '0.01'",
  (value) =>
    typeof value === 'bigint' ||
    Number.isFinite(value) ||
    (typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value)),
];

// Any decimal of this many digits survives being parsed into a number.
const SURE_DIGITS = 15;

/**
 * Reads an exact decimal of any size, and holds it as plain text, as a database's decimal column takes it.
 *
 * @example
 * class PaymentDto extends BaseDto {
 *   \@DecimalText(2, { min: '0.01' }) amount!: string; // 19.9 gives '19.90'
 * }
 */
export const DecimalText = /* @__PURE__ */ defineCaster(
  'DecimalText',
  (first?: number | DecimalTextOptions, options?: DecimalTextOptions): CasterDefinition<Numeric, string> => {
    const rules = { scale: aScale, mode: aRoundingMode, min: aBound, max: aBound, ...NUMBER_RULES };
    const given = readArguments('scale', first, options, rules);
    const { scale, mode, min, max } = given;
    if (mode !== undefined && scale === undefined)
      throw new DtoConfigError(
        'has a mode but no scale to round to. Write the scale first, as in DecimalText(2, { mode }).',
      );
    const range =
      (min ?? max) === undefined
        ? undefined
        : rangeOf({ min, max }, (one, other) => compareDecimals(String(one), String(other)));
    const fraction = scale === undefined ? '(?:\\.\\d+)?' : scale > 0 ? `\\.\\d{${scale}}` : '';
    return {
      ...numberCaster(given, (value, context) => {
        const text = toDecimal(value, given, localeFor(value, given.locale, context));
        if (typeof text !== 'string') return text;
        const params = range?.breachBy(text);
        if (range && params) return refuse(`expected ${range.words}`, { code: 'out_of_range', params, value });
        return noteWrittenNumber(text, context);
      }),
      schema: { accepts: STRICT_DIGITS.accepts, gives: { type: 'string', pattern: `^-?\\d+${fraction}$` } },
      whenStrict: STRICT_DIGITS,
    };
  },
);

function toDecimal(value: unknown, { scale, mode }: DecimalTextOptions, locale: string | undefined): string | Failure {
  const text = lostDigits(value) ?? decimalTextOf(value, locale, 'a number');
  if (typeof text !== 'string') return text;
  if (mode === undefined && scale !== undefined && placesOf(text) > scale) {
    const params = { expected: 'number', reason: 'scale', scale };
    const expected = `a number with at most ${scale} decimal ${scale === 1 ? 'place' : 'places'}`;
    return notANumber(expected, value, params, 'the mode option would round it');
  }
  if (typeof value === 'number' && !Number.isInteger(value) && hasUnsureDigits(text, scale)) {
    const advice = scale === undefined ? 'a scale and a mode would round it' : undefined;
    return tooManyDigits('this many digits as text; as a number it may have lost some', value, advice);
  }
  return plainDecimal(mode === undefined || scale === undefined ? text : roundDecimal(text, scale, mode), scale);
}

function hasUnsureDigits(text: string, scale = Infinity): boolean {
  const { digits, point } = significandOf(text);
  return Math.min(digits.length, point + scale) > SURE_DIGITS;
}
