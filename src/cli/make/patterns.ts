// JavaScript would read these of PHP, Java and Python as plain letters, and match something else.
const FOREIGN = /(?<!\\)(?:\\\\)*\\[AzZhHRKQGXe]|\[:\^?[a-z]+:\]/;

/** Nothing where JavaScript cannot read the pattern, or would read it wrongly. */
export function patternOf(source: string, flags: string): RegExp | undefined {
  if (FOREIGN.test(source) || (needsUnicode(source) && !flags.includes('u'))) return undefined;
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

export function needsUnicode(source: string): boolean {
  return /\\[pP]\{/.test(source);
}
