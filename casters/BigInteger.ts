import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { readOptions } from '../src/chain/options.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { unlessSerialized } from '../src/engine/settings/registry.js';
import { plainDecimal, STRICT_DIGITS } from './support/numbers/decimals.js';
import { NUMBER_RULES, numberCaster, type NumberOptions } from './support/numbers/number-caster.js';
import { decimalTextOf, type Numeric } from './support/numbers/numbers.js';
import { hasFraction, lostDigits } from './support/numbers/refusals.js';
import { placesOf } from './support/numbers/rounding.js';
import { localeFor } from './support/numbers/sent-numbers.js';

const ACCEPTS = { type: ['string', 'integer'] };

/** Reads a whole number of any size as a bigint. It leaves as text, since JSON has no bigint. */
export const BigInteger = /* @__PURE__ */ defineCaster(
  'BigInteger',
  (options?: NumberOptions): CasterDefinition<Numeric, bigint> => {
    const given = readOptions(options, NUMBER_RULES);
    const { locale } = given;
    return {
      ...numberCaster(given, (value, context) => toBigint(value, localeFor(value, locale, context))),
      schema: { accepts: ACCEPTS, gives: unlessSerialized(BigInt, { type: 'string', pattern: '^-?\\d+$' }) },
      passes: (value) => typeof value === 'bigint',
      whenStrict: { ...STRICT_DIGITS, expected: 'an integer', accepts: ACCEPTS },
    };
  },
);

function toBigint(value: unknown, locale: string | undefined): bigint | Failure {
  if (typeof value === 'bigint') return value;
  const text = decimalTextOf(value, locale, 'an integer');
  if (typeof text !== 'string') return text;
  const plain = placesOf(text) > 0 ? hasFraction(value) : (lostDigits(value) ?? plainDecimal(text));
  return typeof plain === 'string' ? BigInt(plain) : plain;
}
