import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { aLocale } from '../src/chain/locales.js';
import { oneOf, readArguments } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import {
  decimalTextOf,
  notANumber,
  outOfRange,
  scanDecimal,
  scanDigits,
  type NumberOptions,
  type Numeric,
} from './support/numbers/numbers.js';
import { roundDecimal, significandOf } from './support/numbers/rounding.js';

type IntegerMode = 'trunc' | 'round' | 'floor' | 'ceil' | 'exact';

interface IntegerOptions extends NumberOptions {
  /** What becomes of a fraction. Default: `'trunc'`. `'exact'` refuses one. */
  mode?: IntegerMode;
}

const isFinished = (value: unknown) => Number.isSafeInteger(value) && !Object.is(value, -0);

/** Reads a number as `Floating` does and makes it whole. One past 2^53 - 1 is refused. */
export const Integer = /* @__PURE__ */ defineCaster(
  'Integer',
  (mode?: IntegerMode | IntegerOptions, options?: IntegerOptions): CasterDefinition<Numeric, number> => {
    const rules = { mode: oneOf('trunc', 'round', 'floor', 'ceil', 'exact'), locale: aLocale };
    const { mode: chosen = 'trunc', locale } = readArguments('mode', mode, options, rules);
    return {
      neverThrows: true,
      refusesNull: true,
      schema: { accepts: { type: ['integer', 'string'] }, gives: { type: 'integer' }, preserves: true },
      passes: isFinished,
      cast(value, context) {
        const small = typeof value === 'string' ? scanDigits(value) : -1;
        return small >= 0 ? small : integerOf(value, chosen, locale ?? context.locale);
      },
    };
  },
);

function integerOf(value: unknown, mode: IntegerMode, locale: string | undefined): number | Failure {
  const quick = typeof value === 'string' ? scanDecimal(value, locale) : value;
  if (isFinished(quick)) return quick as number;
  const text = decimalTextOf(value, locale, 'an integer');
  if (typeof text !== 'string') return text;
  const { digits, point } = significandOf(text);
  if (mode === 'exact' && digits !== '' && digits.length > point)
    return notANumber('an integer without a fraction', value);
  const integer = roundDecimal(text, 0, mode === 'round' || mode === 'exact' ? 'half-up' : mode);
  return Number.isSafeInteger(integer)
    ? integer
    : outOfRange('an integer within ±(2^53 - 1); BigInteger reads larger ones', value);
}
