import type { CastContext, StepFacts, StrictForm } from '../../../src/chain/contract.js';
import { isFailure, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { aLocale } from '../../../src/chain/locales.js';
import { aBoolean, type Rule } from '../../../src/chain/options.js';
import type { StrictOptions } from '../../../src/chain/step.js';
import { changeRefusal } from '../change-refusal.js';
import { bareAmount } from './amounts.js';
import { typedForm } from './locale.js';
import { notingNumbers, notingNumbersUnderLocale } from './sent-numbers.js';

/** The options of every caster that reads numbers. */
export interface NumberOptions extends StrictOptions {
  /** Reads this locale's decimal and grouping marks, and refuses wrong grouping. */
  locale?: string;
  /** What may stand before or after the number, such as `'€'` or `['CHF', 'Fr.']`. Nothing is scaled: `'5%'` is 5. */
  unit?: string | readonly string[];
  /** Reads `(12.50)` and `12.50-` as negative. */
  accounting?: boolean;
}

const aUnit: Rule = [
  "text such as '€', or a list of such",
  (value) => [value].flat().every((unit) => typeof unit === 'string' && /[^\d\s.,+-]/.test(unit)),
];

export const NUMBER_RULES = { locale: aLocale, unit: aUnit, accounting: aBoolean, strict: aBoolean };

export const STRICT_NUMBER: StrictForm = {
  expected: 'a number',
  takes: (value) => typeof value === 'number',
  accepts: { type: 'number' },
};

type Cast<Out> = (value: unknown, context: CastContext) => Out | Failure;

/** What all casters that read numbers share. `cast` gets text with no unit, and asks `localeFor` how to read it. */
export function numberCaster<Out>(
  { locale, unit = [], accounting }: NumberOptions,
  cast: Cast<Out>,
): StepFacts & { cast: Cast<Out> } {
  // So that 'US$' is tried before '$'.
  const units = (typeof unit === 'string' ? [unit] : unit)
    .map(typedForm)
    .sort((one, other) => other.length - one.length);
  const castAmount: Cast<Out> = (value, context) => {
    if (typeof value !== 'string' || value.length > limits.scalarLength) return cast(value, context);
    const result = cast(bareAmount(value, units, accounting) || value, context);
    return isFailure(result) ? changeRefusal(result, { value }) : result;
  };
  return {
    neverThrows: true,
    refusesNull: true,
    ...{ aroundChain: locale === undefined ? notingNumbersUnderLocale : notingNumbers },
    cast: accounting || units.length > 0 ? castAmount : cast,
  };
}
