import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { readOptions } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { floatOf } from './support/numbers/floats.js';
import { NUMBER_RULES, numberCaster, STRICT_NUMBER, type NumberOptions } from './support/numbers/number-caster.js';
import { decimalTextOf, type Numeric } from './support/numbers/numbers.js';
import { roundDecimal } from './support/numbers/rounding.js';
import { scanDecimal } from './support/numbers/scan.js';
import { localeFor } from './support/numbers/sent-numbers.js';

const isFinished = (value: unknown) => Number.isFinite(value) && !Object.is(value, -0);

/**
 * Reads a finite number, or text that is a decimal number from start to end.
 *
 * @example
 * class OfferDto extends BaseDto {
 *   \@Floating({ locale: 'de', unit: '€' }) price!: number; // '1.234,50 €' gives 1234.5
 * }
 */
export const Floating = /* @__PURE__ */ defineCaster(
  'Floating',
  (options?: NumberOptions): CasterDefinition<Numeric, number> => {
    const given = readOptions(options, NUMBER_RULES);
    const { locale } = given;
    return {
      ...numberCaster(given, (value, context) => toFloat(value, localeFor(value, locale, context))),
      schema: { accepts: { type: ['number', 'string'] }, gives: { type: 'number' }, preserves: true },
      passes: isFinished,
      whenStrict: STRICT_NUMBER,
    };
  },
);

function toFloat(value: unknown, locale: string | undefined): number | Failure {
  const quick = typeof value === 'string' ? scanDecimal(value, locale) : value;
  if (isFinished(quick)) return quick as number;
  const text = decimalTextOf(value, locale, 'a number');
  if (typeof text !== 'string') return text;
  // A long fraction is rounded as any float is, but every digit before the point must be kept.
  const number = Number(text) + 0;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : floatOf(text, value, roundDecimal(text, 0, 'trunc'));
}
