import type { CasterDefinition } from '../src/chain/contract.js';
import { limits } from '../src/chain/limits.js';
import { readOptions } from '../src/chain/options.js';
import { wrongType } from '../src/chain/refusals.js';
import type { CasterOptions } from '../src/chain/step.js';
import { isList, isRecord } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { parseJson, withoutProtoKeys } from '../src/data/json-text.js';
import type { Context } from '../src/engine/plan/types.js';
import { TEXT } from './support/text/text.js';

/** Parses JSON text. An object or list that is already decoded passes, and `__proto__` keys are dropped. */
export const JsonDecode = /* @__PURE__ */ defineCaster(
  'JsonDecode',
  (options?: CasterOptions): CasterDefinition<string | object> => {
    readOptions(options, {});
    return {
      schema: { alsoAccepts: [TEXT], gives: {}, preserves: true },
      cast(value, context) {
        const levels = limits.depth - (context as Context).depth + 1;
        if (typeof value === 'string') return parseJson(value, levels);
        return isList(value) || isRecord(value) ? withoutProtoKeys(value, levels) : wrongType('JSON text', value);
      },
    };
  },
);
