import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { readArguments, type Rule } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { floatOf } from './support/numbers/floats.js';
import { NUMBER_RULES, numberCaster, STRICT_NUMBER, type NumberOptions } from './support/numbers/number-caster.js';
import { decimalTextOf, type Numeric } from './support/numbers/numbers.js';
import { aRoundingMode, quickRound, roundDecimal, type RoundingMode } from './support/numbers/rounding.js';
import { scanDecimal } from './support/numbers/scan.js';
import { localeFor } from './support/numbers/sent-numbers.js';

interface RoundedOptions extends NumberOptions {
  /** Decimal places. -2 rounds to hundreds. Default: 0. */
  precision?: number;
  /** Default: `'half-up'`, which takes ties away from zero. */
  mode?: RoundingMode;
}

const aPrecision: Rule = [
  'a whole number from -300 to 300',
  (value) => Number.isInteger(value) && Math.abs(value as number) <= 300,
];

/** Reads a number as `Floating` does and rounds it as its decimal reads: with two places, 1.005 gives 1.01. */
export const Rounded = /* @__PURE__ */ defineCaster(
  'Rounded',
  (precision?: number | RoundedOptions, options?: RoundedOptions): CasterDefinition<Numeric, number> => {
    const given = readArguments('precision', precision, options, {
      precision: aPrecision,
      mode: aRoundingMode,
      ...NUMBER_RULES,
    });
    const { precision: places = 0, mode = 'half-up', locale } = given;
    return {
      schema: {
        accepts: { type: ['number', 'string'] },
        gives: { type: places > 0 ? 'number' : 'integer' },
        preserves: true,
      },
      passes: (value) =>
        typeof value === 'number' && !Number.isNaN(value) && Object.is(quickRound(value, places, mode), value),
      whenStrict: STRICT_NUMBER,
      ...numberCaster(given, (value, context) => toRounded(value, places, mode, localeFor(value, locale, context))),
    };
  },
);

function toRounded(value: unknown, places: number, mode: RoundingMode, locale: string | undefined): number | Failure {
  const number = typeof value === 'string' ? scanDecimal(value, locale) : value;
  const quick = typeof number === 'number' ? quickRound(number, places, mode) : NaN;
  if (!Number.isNaN(quick)) return quick;
  const text = decimalTextOf(value, locale, 'a number');
  if (typeof text !== 'string') return text;
  const rounded = roundDecimal(text, places, mode);
  return floatOf(rounded, value, rounded);
}
