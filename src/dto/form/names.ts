import { limits } from '../../chain/limits.js';
import { splitKey } from '../../data/key-path.js';
import { readerOf } from '../../engine/inbound/slots.js';
import { reads } from '../../engine/inbound/unknown-keys.js';
import type { Scope } from '../../engine/plan/types.js';
import { hasParts } from './fields.js';

/** What the name of an input means to one class. */
export interface Name {
  /** Tells it from the other names that the class has met. */
  readonly id: number;
  /** Its segments, split at brackets. */
  readonly path: readonly [string, ...string[]];
  /** The same split at dots too, where those nest unless the first segment is also sent plainly. */
  readonly dotted: Name['path'] | undefined;
  /** Whether a field reads it. */
  readonly isRead: boolean;
  /** Assigning to it would replace a prototype. */
  readonly isDropped: boolean;
}

// The sender chooses the names.
const MOST_REMEMBERED = 1000;
const LONGEST_REMEMBERED = 200;

/** As a key, text is found fastest, and no longer keeps alive the body that it was cut from. */
const asKey = (text: string) => Object.keys({ [text]: 0 })[0] as string;

const split = (key: string, dots?: boolean) =>
  (splitKey(key, limits.depth + 2, dots) ?? [key]).map(asKey) as [string, ...string[]];

/** Gives the function that reads names for a class under one set of options. */
export function nameReaderOf(scope: Scope): (key: string) => Name {
  const { slots } = readerOf(scope);
  const reading = (segment: string) => slots.filter(({ keys }) => keys.some((key) => reads(key, segment, {})));
  const known = new Map<string, Name>();
  let learnt = 0;
  function learn(key: string): Name {
    const [path, dotted] = [split(key), split(key, true)];
    const isRead = reading(path[0]).length > 0;
    const nests = dotted.length > path.length && !isRead && reading(dotted[0]).some(({ field }) => hasParts(field));
    const isDropped = (nests ? dotted : path).includes('__proto__');
    const name = { id: ++learnt, path, dotted: nests ? dotted : undefined, isRead, isDropped };
    if (known.size >= MOST_REMEMBERED) known.clear();
    if (key.length <= LONGEST_REMEMBERED) known.set(asKey(key), name);
    return name;
  }
  return (key) => known.get(key) ?? learn(key);
}
