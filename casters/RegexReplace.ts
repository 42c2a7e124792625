import { aBoolean, expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import type { StrictOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { aRegExp, statelessCopy } from './support/text/patterns.js';
import { textCaster } from './support/text/text.js';

type Replacement = string | ((match: string, ...groups: string[]) => string);

const aReplacement: Rule = ['text or a function', (value) => ['string', 'function'].includes(typeof value)];

/** Replaces matches as `String.prototype.replace` does: all of them with the `g` flag, else the first. */
export const RegexReplace = /* @__PURE__ */ defineCaster(
  'RegexReplace',
  (pattern: RegExp, replacement: Replacement, options?: StrictOptions) => {
    expectArgument('its pattern', pattern, aRegExp);
    expectArgument('its replacement', replacement, aReplacement);
    readOptions(options, { strict: aBoolean });
    const fresh = statelessCopy(pattern);
    return { ...textCaster((text) => text.replace(fresh(), replacement as string)), neverThrows: false };
  },
);
