import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';

/** Upper-cases text, the same under every machine locale. */
export const Uppercase = /* @__PURE__ */ defineCaster(
  'Uppercase',
  /* @__PURE__ */ plainTextCaster((text) => text.toUpperCase(), { keeps: (text) => text.toUpperCase() === text }),
);
