import type { CasterDefinition } from '../src/chain/contract.js';
import { aLocale, DEFAULT_LOCALE, remembering } from '../src/chain/locales.js';
import { anything, readArguments } from '../src/chain/options.js';
import type { CasterOptions } from '../src/chain/step.js';
import type { Values } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { decimalTextOf, finite, type Numeric } from './support/numbers/numbers.js';
import { TEXT } from './support/text/text.js';

interface LocalizedNumberOptions extends CasterOptions, Intl.NumberFormatOptions {
  /** Default: the call's locale, else `'en-US'`. */
  locale?: string;
}

// Intl ignores an option that it does not know, which would hide a typing mistake.
const INTL_OPTIONS = `localeMatcher numberingSystem style currency currencyDisplay currencySign unit unitDisplay
  minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits
  roundingPriority roundingIncrement roundingMode trailingZeroDisplay notation compactDisplay useGrouping signDisplay`;

/** Writes a number as a locale does, with any options of `Intl.NumberFormat`. Unless they say so, nothing is rounded. */
export const LocalizedNumber = /* @__PURE__ */ defineCaster(
  'LocalizedNumber',
  (locale?: string | LocalizedNumberOptions, options?: LocalizedNumberOptions): CasterDefinition<Numeric, string> => {
    const rules = { ...Object.fromEntries(INTL_OPTIONS.split(/\s+/).map((name) => [name, anything])), locale: aLocale };
    const { locale: own, ...intl } = readArguments<Values>(
      'locale',
      locale,
      options as Values,
      rules,
    ) as LocalizedNumberOptions;
    const statesRounding = Object.keys(intl).some((name) => /^(?:max|rounding|style|notation)|Significant/.test(name));
    const formatOf = remembering(
      (name) => new Intl.NumberFormat(name, statesRounding ? intl : { ...intl, maximumFractionDigits: 20 }),
    );
    formatOf(own ?? DEFAULT_LOCALE);
    return {
      neverThrows: true,
      schema: { accepts: { type: 'number' }, gives: TEXT },
      cast(value, context) {
        const text = decimalTextOf(value, undefined, 'a number');
        if (typeof text !== 'string') return text;
        const number = typeof value === 'bigint' ? value : finite(Number(text), value);
        // Given text, Intl keeps digits that a double would lose.
        return typeof number === 'object'
          ? number
          : formatOf(own ?? context.locale ?? DEFAULT_LOCALE).format(text as `${number}`);
      },
    };
  },
);
