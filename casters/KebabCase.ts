import { kebabCase } from 'change-case';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';
import { WORDS } from './support/text/words.js';

/** Joins the words of text as in `first-name`. */
export const KebabCase = /* @__PURE__ */ defineCaster(
  'KebabCase',
  /* @__PURE__ */ plainTextCaster((text) => kebabCase(text, WORDS)),
);
