import { shared } from '../../chain/shared.js';

/** What an instance's values do not tell about it. */
export interface Notes {
  /** The fields with an initializer that input supplied or `set` wrote. Any other is touched just when it is set. */
  supplied: string[];
  /** The tag by which a union chose its class. */
  tag?: string;
  /** It was loaded with `partial`, so an unset optional field may only not have been sent. */
  isPartial: boolean;
}

// A constructor that returns its argument makes a subclass put its private field on that object. Such a field is
// invisible to spread, `Object.keys` and deep equality, and costs far less than a WeakMap entry.
const Stamp = shared('Stamp', () => {
  class Target {
    constructor(target: object) {
      return target;
    }
  }
  return class Stamp extends Target {
    readonly #notes: Notes = { supplied: [], tag: undefined, isPartial: false };

    static read(target: object): Notes | undefined {
      return #notes in target ? target.#notes : undefined;
    }

    static write(target: object): Notes {
      return (#notes in target ? target : new Stamp(target)).#notes;
    }
  };
});

/** Behind a Proxy there are none. */
export function notesOf(dto: object): Readonly<Notes> | undefined {
  return Stamp.read(dto);
}

export function notesToChange(dto: object): Notes {
  return Stamp.write(dto);
}

export function noteSupplied(dto: object, name: string): void {
  const { supplied } = Stamp.write(dto);
  if (!supplied.includes(name)) supplied.push(name);
}

export function copyNotes(from: object, to: object): void {
  const notes = notesOf(from);
  if (notes) Object.assign(notesToChange(to), notes, { supplied: notes.supplied.slice() });
}
