import { readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';

// V8 matches digits that are written out one by one about twice as fast as a counted repeat.
const fiveGroupsOf = (digit: string) => 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', digit);

// A hex digit lies from `0` to `f`, outside two gaps. Asked so, no branch depends on whether it is a letter, which the
// processor cannot predict. On random UUIDs that is four times as fast as `[\da-fA-F]`.
const uuidPattern = () => new RegExp(`^(?=${fiveGroupsOf('[0-f]')}$)${fiveGroupsOf('[^:-@G-`]')}`);
const UUID = /* @__PURE__ */ uuidPattern();

/** Checks that text is a UUID of any version, with hyphens, in either case. */
export const Uuid = /* @__PURE__ */ defineCaster('Assert.Uuid', (options?: CasterOptions) => {
  readOptions(options, {});
  const refusal = { expected: 'a UUID', code: 'invalid_uuid', params: { expected: 'uuid' } };
  return textCheck({ format: 'uuid' }, refusal, (text) => UUID.test(text));
});
