import type { CasterDefinition } from '../src/chain/contract.js';
import { refuse, type Failure } from '../src/chain/failure.js';
import { aBoolean, readOptions } from '../src/chain/options.js';
import { blankOrWrongType, paramsOf } from '../src/chain/refusals.js';
import type { StrictOptions } from '../src/chain/step.js';
import { isBlank } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';

const isBoolean = (value: unknown) => typeof value === 'boolean';

/**
 * Reads booleans, 0 and 1, and the words `true false yes no on off` in any case. Nothing else counts as true.
 *
 * @example
 * class UserDto extends BaseDto {
 *   \@Bool() newsletter = false; // 'false' gives false
 * }
 */
export const Bool = /* @__PURE__ */ defineCaster(
  'Bool',
  (options?: StrictOptions): CasterDefinition<boolean | string | number, boolean> => {
    readOptions(options, { strict: aBoolean });
    return {
      neverThrows: true,
      schema: { accepts: { type: ['boolean', 'string', 'integer'] }, gives: { type: 'boolean' } },
      passes: isBoolean,
      whenStrict: { expected: 'a boolean', takes: isBoolean, accepts: { type: 'boolean' } },
      cast: (value) => (isBoolean(value) ? value : readWord(value)),
    };
  },
);

function readWord(value: unknown): boolean | Failure {
  return (typeof value === 'string' ? meaningOf(value) : undefined) ?? readLoosely(value);
}

function meaningOf(word: string): boolean | undefined {
  if (word === 'true' || word === '1' || word === 'yes' || word === 'on') return true;
  return word === 'false' || word === '0' || word === 'no' || word === 'off' ? false : undefined;
}

function readLoosely(value: unknown): boolean | Failure {
  if ((typeof value !== 'string' && typeof value !== 'number') || isBlank(value))
    return bitOf(value) ?? blankOrWrongType('a boolean', value);
  const message = 'expected a boolean; use true, false, 1, 0, yes, no, on or off';
  const meaning = meaningOf(String(value).trim().toLowerCase());
  return meaning ?? refuse(message, { code: 'invalid_boolean', params: paramsOf('a boolean'), value, quote: true });
}

/** Database drivers give a bigint for an integer column, and one byte for `BIT(1)`. */
function bitOf(value: unknown): boolean | undefined {
  if (typeof value === 'bigint') return meaningOf(String(value));
  const isByte = ArrayBuffer.isView(value) && value.byteLength === 1;
  return isByte ? meaningOf(String(new Uint8Array(value.buffer, value.byteOffset)[0])) : undefined;
}
