import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

// V8 matches digits that are written out one by one about twice as fast as a counted repeat.
const UUID = /* @__PURE__ */ new RegExp(`^${'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', '[\\da-fA-F]')}$`);

/** Checks that text is a UUID of any version, with hyphens, in either case. */
export const Uuid = /* @__PURE__ */ defineCaster('Assert.Uuid', (options?: CasterOptions) => {
  readOptions(options, {});
  const refusal = { expected: 'a UUID', code: 'invalid_uuid', params: { expected: 'uuid' } };
  return textCheck({ format: 'uuid' }, refusal, (text) => UUID.test(text));
});
