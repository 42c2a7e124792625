import { isFailure } from '../../chain/failure.js';
import { haveSameItems, isList, type Values } from '../../chain/values.js';
import { numbered } from './fields.js';
import type { Name } from './names.js';
import { nest } from './nest.js';

// A form sends the same names each time, and where its values go depends on those alone.

/** A record or list with a form's values left out. A number stands for the value at that place in the form. */
interface Layout {
  /** Unset for a list. */
  readonly keys: readonly string[] | undefined;
  readonly parts: readonly (Layout | number)[];
  readonly isNumbered: boolean;
}

interface KnownForm {
  readonly names: readonly Name[];
  readonly layout: Layout;
}

// The sender chooses the names.
const MOST_FORMS = 32;
const MOST_CHARACTERS = 2000;

/** Gives what `nest` would for values that are no lists or records, or nothing where it does not know the names. */
export function quickNester(): (names: readonly Name[], values: readonly unknown[]) => Values | undefined {
  // A form that was seen only once has no layout yet, so that ever new ones cost little more than `nest`.
  const seen = new Map<number, KnownForm | undefined>();
  return (names, values) => {
    const hash = hashOf(names);
    const known = seen.get(hash);
    if (known && haveSameItems(known.names, names)) return fill(known.layout, values) as Values;
    if (seen.size >= MOST_FORMS) seen.clear();
    seen.set(hash, seen.has(hash) ? learn(names) : undefined);
    return undefined;
  };
}

function hashOf(names: readonly Name[]): number {
  let hash = 0;
  for (let index = 0; index < names.length; index++)
    hash = (Math.imul(hash, 31) + (names[index] as Name).id) & 0x3fff_ffff;
  return hash;
}

function learn(names: readonly Name[]): KnownForm | undefined {
  if (names.reduce((sum, { path }) => sum + path.join().length, names.length) > MOST_CHARACTERS) return undefined;
  const places = nest(names, [...names.keys()]);
  return isFailure(places) ? undefined : { names, layout: layoutOf(places) };
}

const layoutOf = (places: object): Layout => ({
  keys: isList(places) ? undefined : Object.keys(places),
  parts: Object.values(places).map((part: object | number) => (typeof part === 'number' ? part : layoutOf(part))),
  isNumbered: numbered.read(places) === true,
});

function fill({ keys, parts, isNumbered }: Layout, values: readonly unknown[]): object {
  const whole = (keys ? {} : new Array<unknown>(parts.length)) as Values;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Layout | number;
    const value = typeof part === 'number' ? values[part] : fill(part, values);
    // Two assignments, since V8 is slow at one that sees both names and indexes.
    if (keys) whole[keys[index] as string] = value;
    else whole[index] = value;
  }
  if (isNumbered) numbered.write(whole, true);
  return whole;
}
