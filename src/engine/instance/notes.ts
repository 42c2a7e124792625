import { readStamp, writeStamp } from './stamp.js';

/** What an instance's values do not tell about it. Instances share their notes, so these never change. */
export interface Notes {
  /** The fields with an initializer that input supplied or `set` wrote. Any other is touched just when it is set. */
  readonly supplied: readonly string[];
  /** The tag by which a union chose its class. */
  readonly tag: string | undefined;
  /** That tag with the JSON type in which it was sent. */
  readonly sentTag?: string | number | boolean | undefined;
  /** It was loaded with `partial`, so an unset optional field may only not have been sent. */
  readonly isPartial: boolean;
  /** It was loaded with `deepPartial`, so `toEntity` merges it into what the target has. */
  readonly isPatch?: boolean | undefined;
  /** The fields whose groups the load did not name. A required one is listed only for a patch: elsewhere it shows. */
  readonly unloaded?: readonly string[] | undefined;
}

export const NO_NOTES: Notes = { supplied: [], tag: undefined, isPartial: false };

/** Behind a Proxy there are none. */
export function notesOf(dto: object): Notes {
  return readStamp<Notes>(dto) ?? NO_NOTES;
}

export function changeNotes(dto: object, changes: Partial<Notes>): void {
  writeStamp(dto, { ...notesOf(dto), ...changes });
}

export function noteSupplied(dto: object, name: string): void {
  const { supplied } = notesOf(dto);
  if (!supplied.includes(name)) changeNotes(dto, { supplied: [...supplied, name] });
}

/** Adds what a load has learnt to the notes that its steps or the constructor may have made. */
export function joinNotes(earlier: Notes, notes: Notes): Notes {
  return { ...notes, supplied: [...new Set([...earlier.supplied, ...notes.supplied])] };
}

export function copyNotes(from: object, to: object): void {
  const notes = readStamp<Notes>(from);
  if (notes) writeStamp(to, notes);
}
