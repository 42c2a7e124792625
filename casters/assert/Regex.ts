import { expectArgument, readOptions } from '../../src/chain/options.js';
import type { CasterOptions } from '../../src/chain/step.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { textCheck } from '../support/checks/check.js';
import { aRegExp, statelessCopy } from '../support/text/patterns.js';

/** Checks that text matches a pattern. Anchor it with `^` and `$` to cover the whole text. */
export const Regex = /* @__PURE__ */ defineCaster('Assert.Regex', (pattern: RegExp, options?: CasterOptions) => {
  expectArgument('its pattern', pattern, aRegExp);
  readOptions(options, {});
  const fresh = statelessCopy(pattern);
  const refusal = {
    expected: `text that matches ${String(pattern)}`,
    code: 'invalid_pattern',
    params: { pattern: String(pattern) },
  };
  return textCheck({ pattern: portableSource(pattern) }, refusal, (text) => fresh().test(text));
});

/** A pattern in JSON Schema has no flags and is read as Unicode. One that would change its meaning is left out. */
function portableSource({ source, flags }: RegExp): string | undefined {
  try {
    return /[imsv]/.test(flags) ? undefined : new RegExp(source, 'u').source;
  } catch {
    return undefined;
  }
}
