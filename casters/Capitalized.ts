import { defineCaster } from '../src/engine/declare/define.js';
import { capitalize } from '../src/engine/plan/keys.js';
import { plainTextCaster } from './support/text/text.js';

/** Upper-cases the first character and leaves the rest: `'élan Vital'` gives `'Élan Vital'`. */
export const Capitalized = /* @__PURE__ */ defineCaster('Capitalized', /* @__PURE__ */ plainTextCaster(capitalize));
