import type { CasterDefinition } from '../src/chain/contract.js';
import { aLocale, DEFAULT_LOCALE, remembering } from '../src/chain/locales.js';
import { aBoolean, anything, readArguments } from '../src/chain/options.js';
import type { StrictOptions } from '../src/chain/step.js';
import type { Values } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { STRICT_NUMBER } from './support/numbers/number-caster.js';
import { decimalTextOf, type Numeric } from './support/numbers/numbers.js';
import { tooManyDigits } from './support/numbers/refusals.js';
import { placesOf, significandOf } from './support/numbers/rounding.js';
import { TEXT } from './support/text/text.js';

interface LocalizedNumberOptions extends StrictOptions, Intl.NumberFormatOptions {
  /** Default: the call's locale, else `'en-US'`. */
  locale?: string;
}

// Intl ignores an option that it does not know, which would hide a typing mistake.
const INTL_OPTIONS = `localeMatcher numberingSystem style currency currencyDisplay currencySign unit unitDisplay
  minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits
  roundingPriority roundingIncrement roundingMode trailingZeroDisplay notation compactDisplay useGrouping signDisplay`;

// The most that Intl writes after the point, and the most when it counts significant digits instead.
const MOST_PLACES = 20;
const MOST_DIGITS = 21;

/** Writes a number as a locale does, with any options of `Intl.NumberFormat`. Unless they say so, nothing is rounded. */
export const LocalizedNumber = /* @__PURE__ */ defineCaster(
  'LocalizedNumber',
  (locale?: string | LocalizedNumberOptions, options?: LocalizedNumberOptions): CasterDefinition<Numeric, string> => {
    const rules = {
      ...Object.fromEntries(INTL_OPTIONS.split(/\s+/).map((name) => [name, anything])),
      locale: aLocale,
      strict: aBoolean,
    };
    const { locale: own, ...intl } = readArguments<Values>(
      'locale',
      locale,
      options as Values,
      rules,
    ) as LocalizedNumberOptions;
    const formatter = (more: Intl.NumberFormatOptions) =>
      remembering((name) => new Intl.NumberFormat(name, { ...intl, ...more }));
    const rounds = statesRounding(intl);
    const formatOf = formatter(rounds ? {} : { maximumFractionDigits: MOST_PLACES });
    const tinyFormatOf = formatter({ maximumSignificantDigits: MOST_DIGITS });
    formatOf(own ?? DEFAULT_LOCALE);
    return {
      neverThrows: true,
      schema: { accepts: { type: 'number' }, gives: TEXT },
      whenStrict: STRICT_NUMBER,
      cast(value, context) {
        const text = decimalTextOf(value, undefined, 'a number');
        if (typeof text !== 'string') return text;
        const { digits } = significandOf(text);
        const isScientific = intl.notation === 'scientific' || intl.notation === 'engineering';
        const isCut = !rounds && (isScientific ? digits.length - 1 : placesOf(text)) > MOST_PLACES;
        if (typeof value !== 'bigint' && !Number.isFinite(Number(text)))
          return tooManyDigits('a number that fits 64-bit floating point', value);
        if (isCut && digits.length > MOST_DIGITS)
          return tooManyDigits(
            `a number of at most ${MOST_DIGITS} digits`,
            value,
            'maximumFractionDigits would round it',
          );
        // Given text, Intl keeps digits that a double would lose.
        return (isCut ? tinyFormatOf : formatOf)(own ?? context.locale ?? DEFAULT_LOCALE).format(text as `${number}`);
      },
    };
  },
);

/** Money, percentages and compact numbers have a customary rounding. Intl's default of three places is not a wish. */
function statesRounding({ style, notation, ...options }: Intl.NumberFormatOptions): boolean {
  const limitsDigits = ([name, value]: [string, unknown]) =>
    value !== undefined && /^(?:max|rounding)|Significant/.test(name);
  return (
    style === 'currency' || style === 'percent' || notation === 'compact' || Object.entries(options).some(limitsDigits)
  );
}
