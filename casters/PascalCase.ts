import { pascalCase } from 'change-case';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';
import { WORDS } from './support/text/words.js';

/** Joins the words of text as in `FirstName`. */
export const PascalCase = /* @__PURE__ */ defineCaster(
  'PascalCase',
  /* @__PURE__ */ plainTextCaster((text) => pascalCase(text, WORDS)),
);
