const LONGEST_NAME = 100;

/** `; did you mean "name"?`, or nothing where no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_NAME) return '';
  let nearest: string | undefined;
  let least = Math.max(2, name.length / 2) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest === undefined ? '' : `; did you mean ${JSON.stringify(nearest)}?`;
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    let diagonal = row;
    let left = row + 1;
    above = above.map((cell, column) => {
      if (column > 0) left = Math.min(left + 1, cell + 1, diagonal + Number(from[row] !== to[column - 1]));
      diagonal = cell;
      return left;
    });
  }
  return above.at(-1) ?? 0;
}
