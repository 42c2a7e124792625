import type { CasterDefinition } from '../src/chain/contract.js';
import type { Failure } from '../src/chain/failure.js';
import { aBoolean, readOptions } from '../src/chain/options.js';
import { failureFromThrown } from '../src/chain/protect.js';
import { wrongType } from '../src/chain/refusals.js';
import type { StrictOptions } from '../src/chain/step.js';
import { isBinary, isDate, isList, isObject } from '../src/chain/values.js';
import { hasOwnText } from '../src/data/equality.js';
import { Secret } from '../src/data/secret.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { isText, STRICT_TEXT, TEXT, textOf } from './support/text/text.js';

/**
 * Gives text for text, a finite number, a bigint, a boolean, or an object whose class has its own `toString`.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Str() \@Assert.Length({ min: 12 }) password!: string;
 * }
 */
export const Str = /* @__PURE__ */ defineCaster('Str', (options?: StrictOptions): CasterDefinition<unknown, string> => {
  readOptions(options, { strict: aBoolean });
  return {
    neverThrows: true,
    refusesNull: true,
    schema: { accepts: TEXT, gives: TEXT, preserves: true },
    passes: isText,
    whenStrict: STRICT_TEXT,
    cast: (value) => (isText(value) ? value : toText(value)),
  };
});

export function toText(value: unknown): string | Failure {
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (!isObject(value)) return textOf(value);
  // A Secret's text would be its mask, and bytes have no one reading.
  if (isList(value) || isBinary(value) || value instanceof Secret || !hasOwnText(value))
    return wrongType('text', value);
  try {
    // A Date's own text depends on the machine's zone.
    const text: unknown = isDate(value) ? value.toISOString() : (value as { toString(): unknown }).toString();
    return typeof text === 'string' ? text : wrongType('text', value);
  } catch (error) {
    return failureFromThrown(error, 'toString', value);
  }
}
