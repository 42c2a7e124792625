const LONGEST_QUOTE = 40;

/** Quotes untrusted text for one line of a log: cut short, with control and direction marks escaped. */
export function quoteForLog(text: string, longest = LONGEST_QUOTE): string {
  const quoted = JSON.stringify(text.length > longest ? `${text.slice(0, longest)}…` : text);
  return quoted.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);
}

/** Puts a path before a message, written as code would: `items[2].qty`, `["first name"]`. */
export function atPlace(path: readonly (string | number)[], message: string): string {
  const parts = path.map((key, index) => {
    if (typeof key === 'number') return `[${key}]`;
    if (!/^[\p{L}_$][\p{L}\d$_-]{0,63}$/u.test(key)) return `[${quoteForLog(key)}]`;
    return index === 0 ? key : `.${key}`;
  });
  return path.length > 0 ? `${parts.join('')}: ${message}` : message;
}
