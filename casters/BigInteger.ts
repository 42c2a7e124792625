import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { limits } from '../src/chain/limits.js';
import { aLocale } from '../src/chain/locales.js';
import { readOptions } from '../src/chain/options.js';
import { tooLong } from '../src/chain/refusals.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { unlessSerialized } from '../src/engine/settings/registry.js';
import { decimalTextOf, notANumber, outOfRange, type NumberOptions, type Numeric } from './support/numbers/numbers.js';
import { significandOf } from './support/numbers/rounding.js';

/** Reads a whole number of any size as a bigint. It leaves as text, since JSON has no bigint. */
export const BigInteger = /* @__PURE__ */ defineCaster(
  'BigInteger',
  (options?: NumberOptions): CasterDefinition<Numeric, bigint> => {
    const { locale } = readOptions(options, { locale: aLocale });
    return {
      neverThrows: true,
      schema: {
        accepts: { type: ['string', 'integer'] },
        gives: unlessSerialized(BigInt, { type: 'string', pattern: '^-?\\d+$' }),
      },
      cast: (value, context) => (typeof value === 'bigint' ? value : bigintOf(value, locale ?? context.locale)),
    };
  },
);

function bigintOf(value: unknown, locale: string | undefined): bigint | Failure {
  const text = decimalTextOf(value, locale, 'an integer');
  if (typeof text !== 'string') return text;
  const { digits, point } = significandOf(text);
  if (digits === '') return 0n;
  if (digits.length > point) return notANumber('an integer without a fraction', value);
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    return outOfRange('a large integer as text; as a number past 2^53 - 1 it may have lost digits', value);
  }
  if (point > limits.scalarLength) return tooLong();
  return BigInt((text.startsWith('-') ? '-' : '') + digits.padEnd(point, '0'));
}
