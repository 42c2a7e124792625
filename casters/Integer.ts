import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { oneOf, readArguments } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { NUMBER_RULES, numberCaster, STRICT_NUMBER, type NumberOptions } from './support/numbers/number-caster.js';
import { decimalTextOf, type Numeric } from './support/numbers/numbers.js';
import { hasFraction, tooManyDigits } from './support/numbers/refusals.js';
import { placesOf, roundDecimal } from './support/numbers/rounding.js';
import { scanDecimal, scanDigits } from './support/numbers/scan.js';
import { localeFor } from './support/numbers/sent-numbers.js';

type IntegerMode = 'trunc' | 'round' | 'floor' | 'ceil' | 'exact';

interface IntegerOptions extends NumberOptions {
  /** What becomes of a fraction. `'exact'` refuses one. Default: `'trunc'`, or `'exact'` under `strict`. */
  mode?: IntegerMode;
}

const aMode = /* @__PURE__ */ oneOf('trunc', 'round', 'floor', 'ceil', 'exact');

const isFinished = (value: unknown) => Number.isSafeInteger(value) && !Object.is(value, -0);

/**
 * Reads a number as `Floating` does and makes it whole. One past 2^53 - 1 is refused.
 *
 * @example
 * class PageDto extends BaseDto {
 *   \@Integer('exact') page = 1; // '3' gives 3, and '3.5' is refused
 * }
 */
export const Integer = /* @__PURE__ */ defineCaster(
  'Integer',
  (mode?: IntegerMode | IntegerOptions, options?: IntegerOptions): CasterDefinition<Numeric, number> => {
    const given = readArguments('mode', mode, options, { mode: aMode, ...NUMBER_RULES });
    const casterFor = (chosen: IntegerMode) =>
      numberCaster(given, (value, context) => {
        const small = typeof value === 'string' ? scanDigits(value) : -1;
        return small >= 0 ? small : toInteger(value, chosen, localeFor(value, given.locale, context));
      });
    const strictMode = given.mode ?? 'exact';
    return {
      schema: { accepts: { type: ['integer', 'string'] }, gives: { type: 'integer' }, preserves: true },
      passes: isFinished,
      whenStrict: {
        expected: 'an integer',
        takes: STRICT_NUMBER.takes,
        accepts: { type: strictMode === 'exact' ? 'integer' : 'number' },
        cast: casterFor(strictMode).cast,
      },
      ...casterFor(given.mode ?? 'trunc'),
    };
  },
);

function toInteger(value: unknown, mode: IntegerMode, locale: string | undefined): number | Failure {
  const quick = typeof value === 'string' ? scanDecimal(value, locale) : value;
  if (isFinished(quick)) return quick as number;
  const text = decimalTextOf(value, locale, 'an integer');
  if (typeof text !== 'string') return text;
  if (mode === 'exact' && placesOf(text) > 0) return hasFraction(value);
  // Adding zero turns -0 into 0.
  const integer = Number(roundDecimal(text, 0, mode === 'round' || mode === 'exact' ? 'half-up' : mode)) + 0;
  if (Number.isSafeInteger(integer)) return integer;
  return tooManyDigits('an integer within ±(2^53 - 1)', value, 'BigInteger reads larger ones');
}
