const MOST_SHOWN = 3;

/** `a, b, c and 7 more`, so that a large schema does not fill the screen. */
export function firstFew(items: readonly string[]): string {
  const more = items.length - MOST_SHOWN;
  return items.slice(0, MOST_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Gathers the places at which the same thing is to be said, for one note each. */
export class Notes {
  readonly #places = new Map<string, Set<string>>();

  add(remark: string, place: string): void {
    this.#places.set(remark, (this.#places.get(remark) ?? new Set<string>()).add(place));
  }

  list(): string[] {
    return [...this.#places].map(([remark, places]) => `${remark}: ${firstFew([...places])}`);
  }
}
