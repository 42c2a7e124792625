import type { CastFn } from '../src/chain/contract.js';
import { isFailure } from '../src/chain/failure.js';
import { mapValues } from '../src/chain/items.js';
import { wrongType } from '../src/chain/refusals.js';
import { isMap, isPlainRecord, type Values } from '../src/chain/values.js';
import { defineModifier } from '../src/engine/declare/define.js';
import { eachModifier, type Container, type EachFactory } from './support/each.js';

const hasValues = (value: unknown): value is Values | Map<unknown, unknown> => isPlainRecord(value) || isMap(value);

function eachValue(cast: CastFn): CastFn {
  return (value, context) => {
    if (!hasValues(value)) return wrongType('a record', value);
    const result = mapValues(value, cast, context);
    // Harmless here, but a later `Object.assign` of the record would follow it.
    if (!isFailure(result)) Reflect.deleteProperty(result, '__proto__');
    return result;
  };
}

const RECORD: Container = {
  each: eachValue,
  includes: hasValues,
  schemaOf: (additionalProperties) => ({ type: 'object', additionalProperties }),
  takesList: false,
};

/** Applies the next steps to each value of a record or Map, and keeps the keys. */
export const PerValue = /* @__PURE__ */ defineModifier<EachFactory<object, 'values'>>('PerValue', (next, options) =>
  eachModifier(RECORD, next, options),
);
