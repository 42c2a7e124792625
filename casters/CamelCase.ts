import { camelCase } from 'change-case';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';
import { WORDS } from './support/text/words.js';

/** Joins the words of text as in `firstName`. */
export const CamelCase = /* @__PURE__ */ defineCaster(
  'CamelCase',
  /* @__PURE__ */ plainTextCaster((text) => camelCase(text, WORDS)),
);
