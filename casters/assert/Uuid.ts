import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Checks that text is a UUID of any version, with hyphens, in either case. */
export const Uuid = /* @__PURE__ */ defineCaster('Assert.Uuid', (options?: CasterOptions) => {
  readOptions(options, {});
  return textCheck({ format: 'uuid' }, { expected: 'a UUID', code: 'invalid_uuid' }, (text) => UUID.test(text));
});
