import { shared } from '../../chain/shared.js';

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

// A constructor that returns its argument makes a subclass put its private field on that object. Such a field is
// invisible to spread, `Object.keys` and deep equality, and costs far less than a WeakMap entry.
const Stamp = shared('Stamp', () => {
  class Target {
    constructor(target: object) {
      return target;
    }
  }
  return class Stamp extends Target {
    #notes: Notes;

    constructor(target: object, notes: Notes) {
      super(target);
      this.#notes = notes;
    }

    static read(target: object): Notes | undefined {
      return #notes in target ? target.#notes : undefined;
    }

    static write(target: object, notes: Notes): void {
      if (#notes in target) target.#notes = notes;
      else new Stamp(target, notes);
    }

    static add(target: object, notes: Notes): void {
      if (!(#notes in target)) new Stamp(target, notes);
      else target.#notes = { ...notes, supplied: [...new Set([...target.#notes.supplied, ...notes.supplied])] };
    }
  };
});

/** Behind a Proxy there are none. */
export function notesOf(dto: object): Notes {
  return Stamp.read(dto) ?? NO_NOTES;
}

export function changeNotes(dto: object, changes: Partial<Notes>): void {
  Stamp.write(dto, { ...notesOf(dto), ...changes });
}

export function noteSupplied(dto: object, name: string): void {
  const { supplied } = notesOf(dto);
  if (!supplied.includes(name)) changeNotes(dto, { supplied: [...supplied, name] });
}

/** Adds what a load has learnt to the notes that its steps or the constructor may have made. */
export function addNotes(dto: object, notes: Notes): void {
  Stamp.add(dto, notes);
}

export function copyNotes(from: object, to: object): void {
  const notes = Stamp.read(from);
  if (notes) Stamp.write(to, notes);
}
