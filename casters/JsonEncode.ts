import type { CasterDefinition } from '../src/chain/contract.js';
import { readOptions } from '../src/chain/options.js';
import { wrongType } from '../src/chain/refusals.js';
import type { CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { toJsonSafe } from '../src/engine/outbound/json-safe.js';
import { jsonTextOf } from './support/text/json.js';
import { TEXT } from './support/text/text.js';

/** Writes a value as JSON text. Nested DTOs go through their outbound chains first. */
export const JsonEncode = /* @__PURE__ */ defineCaster(
  'JsonEncode',
  (options?: CasterOptions): CasterDefinition<unknown, string> => {
    readOptions(options, {});
    return {
      schema: { gives: TEXT },
      cast: (value, context) => (value === null ? wrongType('a value', value) : jsonTextOf(toJsonSafe(value, context))),
    };
  },
);
