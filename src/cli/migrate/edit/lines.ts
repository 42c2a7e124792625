export const lineEndOf = (text: string): string => (text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n');

/** A range to remove, with the spaces that would be left beside it, and its line if that would be left blank. */
export function withBlankLine(text: string, start: number, end: number): [start: number, end: number] {
  let [before, after] = [start, end];
  while (text[before - 1] === ' ' || text[before - 1] === '\t') before--;
  while (text[after] === ' ' || text[after] === '\t') after++;
  const lineEnd = text.startsWith('\r\n', after) ? 2 : Number(text[after] === '\n');
  const startsLine = before === 0 || text[before - 1] === '\n' || text[before - 1] === '\uFEFF';
  if (lineEnd > 0) return [before, startsLine ? after + lineEnd : after];
  return [start, startsLine || before < start ? after : end];
}

export const indentUnitOf = (text: string): string => /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
