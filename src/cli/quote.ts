/** The only way by which outside text enters generated source. */
export function quote(text: string): string {
  return `'${escapeInvisible(text.replace(/['\\]/g, '\\$&'))}'`;
}

/** Spells out line breaks, control and direction marks and lone surrogates, so that text stays on its line. */
export function escapeInvisible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (mark) =>
    mark === '\n' ? '\\n' : `\\u{${mark.codePointAt(0)?.toString(16)}}`,
  );
}
