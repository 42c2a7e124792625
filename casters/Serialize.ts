import { expectArgument, oneOf, readOptions } from '../src/chain/options.js';
import { wrongType } from '../src/chain/refusals.js';
import type { Step, CasterOptions } from '../src/chain/step.js';
import { hasMethod, isObject, isPlainRecord } from '../src/chain/values.js';
import { isDto } from '../src/engine/declare/declarations.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { Secret } from '../src/data/secret.js';
import { toText } from './Str.js';
import { perElement } from './support/per-element.js';
import { TEXT } from './support/text/text.js';

type Factory = (form: 'array' | 'string', options?: CasterOptions<true>) => Step<unknown, unknown, true>;

/** On output, writes a value object, or each one in a list, by its `toArray()` or its `toString()`. */
export const Serialize = /* @__PURE__ */ defineCaster<Factory>('Serialize', (form, options) => {
  expectArgument('its form', form, oneOf('array', 'string'));
  readOptions(options, {});
  return {
    outbound: true,
    neverThrows: true,
    schema: { gives: form === 'string' ? TEXT : {}, elementwise: true },
    compile: (site) => perElement(form === 'array' ? asArray : asString, 'Serialize', site),
  };
});

// DTOs and secrets are left to the end of the chain, which knows the call's options.

function asArray(value: unknown): unknown {
  if (!isObject(value) || isPlainRecord(value) || isDto(value)) return value;
  return hasMethod(value, 'toArray') ? value.toArray() : wrongType('an object with a toArray method', value);
}

function asString(value: unknown): unknown {
  // A large number is what the field holds, and not an id that lost digits on its way here.
  if (Number.isFinite(value)) return String(value);
  return value instanceof Secret ? value : toText(value);
}
