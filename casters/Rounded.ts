import type { CasterDefinition } from '../src/chain/contract.js';
import { aLocale } from '../src/chain/locales.js';
import { oneOf, readArguments, type Rule } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { decimalTextOf, finite, scanDecimal, type NumberOptions, type Numeric } from './support/numbers/numbers.js';
import { quickRound, roundDecimal, type RoundingMode } from './support/numbers/rounding.js';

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
    const rules = {
      precision: aPrecision,
      mode: oneOf('half-up', 'half-even', 'floor', 'ceil', 'trunc'),
      locale: aLocale,
    };
    const { precision: places = 0, mode = 'half-up', locale } = readArguments('precision', precision, options, rules);
    return {
      neverThrows: true,
      schema: {
        accepts: { type: ['number', 'string'] },
        gives: { type: places > 0 ? 'number' : 'integer' },
        preserves: true,
      },
      cast(value, context) {
        const number = typeof value === 'string' ? scanDecimal(value, locale ?? context.locale) : value;
        const quick = typeof number === 'number' ? quickRound(number, places, mode) : NaN;
        if (!Number.isNaN(quick)) return quick;
        const text = decimalTextOf(value, locale ?? context.locale, 'a number');
        return typeof text === 'string' ? finite(roundDecimal(text, places, mode), value) : text;
      },
    };
  },
);
