import { aString, expectArgument, readOptions } from '../src/chain/options.js';
import type { CasterOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { joiner } from './support/text/joiner.js';

/** Joins the items of a list into text, with no quoting. Null items become empty text. */
export const Join = /* @__PURE__ */ defineCaster('Join', (separator: string, options?: CasterOptions) => {
  expectArgument('its separator', separator, aString);
  readOptions(options, {});
  return joiner((texts) => texts.join(separator));
});
