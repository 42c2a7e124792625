import type { CastContext, CastFn, FieldSite } from '../src/chain/contract.js';
import { refuse } from '../src/chain/failure.js';
import { expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import { blankOrWrongType, paramsOf } from '../src/chain/refusals.js';
import type { CasterOptions, Step, Unchanged } from '../src/chain/step.js';
import { hasMethod, isBlank } from '../src/chain/values.js';
import { Secret } from '../src/data/secret.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { toJsonSafe } from '../src/engine/outbound/json-safe.js';
import { fieldNamed, planOf } from '../src/engine/plan/plan.js';
import type { Context } from '../src/engine/plan/types.js';
import { noteWrittenNumber } from './support/numbers/sent-numbers.js';
import { jsonTextOf } from './support/text/json.js';
import { TEXT } from './support/text/text.js';

/** Your cipher. Both functions are synchronous, and `decrypt` throws on text that it did not write. */
export interface Cipher {
  encrypt(plain: string, context: CastContext): string;
  decrypt(encrypted: string, context: CastContext): string;
}

type Factory = <IsOutbound extends boolean = false>(
  cipher: Cipher & CasterOptions<IsOutbound>,
  options?: CasterOptions<IsOutbound>,
) => Step<unknown, Unchanged<string>, IsOutbound>;

const aCipher: Rule = [
  'an object with encrypt and decrypt',
  (value) => hasMethod(value, 'encrypt') && hasMethod(value, 'decrypt'),
];

const notText = (value: unknown) => blankOrWrongType('encrypted text', value, paramsOf('text'));

/** Decrypts first on input and encrypts last on output, wherever it is written. Other values are encrypted as JSON. */
export const Encrypted = /* @__PURE__ */ defineCaster<Factory>('Encrypted', (cipher, options) => {
  expectArgument('its cipher', cipher, aCipher);
  readOptions(options, {});
  const encrypt: CastFn = (value, context) => {
    const safe = toJsonSafe(value, context, true);
    const plain = typeof safe === 'string' ? safe : jsonTextOf(safe);
    return typeof plain === 'string' ? cipher.encrypt(plain, context) : plain;
  };
  const decrypt: CastFn = (value, context) => {
    // Another DTO hands its secrets over as they are.
    if (value instanceof Secret) return value.reveal();
    if (typeof value !== 'string') return notText(value);
    try {
      return cipher.decrypt(value, context);
    } catch {
      if (isBlank(value)) return notText(value);
      const isHandedOver = (context as Context).scope.options.byFieldName;
      const advice = isHandedOver ? 'a DTO can hand over plain text only as a Secret' : undefined;
      return refuse('could not be decrypted', { code: 'decrypt_failed', advice });
    }
  };
  return {
    secret: true,
    outermost: true,
    schema: { accepts: TEXT, gives: TEXT },
    reverseSchema: { gives: TEXT },
    compile: (site) => (site.direction === 'inbound' ? notingOwnNumbers(decrypt, site) : encrypt),
    reverse: () => encrypt,
  };
});

const JSON_NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/;

/** Unless an outbound step formats it, a number was encrypted as JSON, and `de` must not read its 1.125 as 1125. */
function notingOwnNumbers(decrypt: CastFn, { dtoClass, field }: FieldSite): CastFn {
  return (value, context) => {
    const plain = decrypt(value, context);
    if (typeof plain !== 'string' || !JSON_NUMBER.test(plain)) return plain;
    return fieldNamed(planOf(dtoClass), field).outbound.length > 0 ? plain : noteWrittenNumber(plain, context);
  };
}
