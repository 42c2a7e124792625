import { defineCaster } from '../src/engine/declare/define.js';
import { plainTextCaster } from './support/text/text.js';

/** Lower-cases text, the same under every machine locale. */
export const Lowercase = /* @__PURE__ */ defineCaster(
  'Lowercase',
  /* @__PURE__ */ plainTextCaster((text) => text.toLowerCase(), { keeps: (text) => text.toLowerCase() === text }),
);
