import type { CastContext } from '../src/chain/contract.js';
import { aFunction, expectArgument, readOptions } from '../src/chain/options.js';
import { pipe } from '../src/chain/pipe.js';
import type { Step, CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { toJsonSafe } from '../src/engine/outbound/json-safe.js';
import { perElement } from './support/per-element.js';

type Factory = <Safe = unknown>(
  transform: (value: Safe, context: CastContext) => unknown,
  options?: CasterOptions<true>,
) => Step<unknown, unknown, true>;

/** Runs a function on output, once the value is JSON-safe: on each element if it is a list, and never on null. */
export const TransformTo = /* @__PURE__ */ defineCaster<Factory>('TransformTo', (transform, options) => {
  expectArgument('its argument', transform, aFunction);
  readOptions(options, {});
  return {
    outbound: true,
    neverThrows: true,
    compile: (site) => pipe(toJsonSafe, perElement(transform, 'TransformTo', site)),
  };
});
