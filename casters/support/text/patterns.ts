import type { Rule } from '../../../src/chain/options.js';

export const aRegExp: Rule = ['a regular expression, such as /^a/', (value) => value instanceof RegExp];

/** With `g` or `y` a pattern remembers where it last matched, which would make one value depend on the last. */
export function statelessCopy(pattern: RegExp): () => RegExp {
  const copy = new RegExp(pattern);
  if (!copy.global && !copy.sticky) return () => copy;
  return () => {
    copy.lastIndex = 0;
    return copy;
  };
}
