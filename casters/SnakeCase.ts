import { snakeCase } from 'change-case';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';
import { WORDS } from './support/text/words.js';

/** Joins the words of text as in `first_name`. */
export const SnakeCase = /* @__PURE__ */ defineCaster(
  'SnakeCase',
  /* @__PURE__ */ plainTextCaster((text) => snakeCase(text, WORDS)),
);
