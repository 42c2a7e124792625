import { fits } from '../fits.js';
import { classNamesIn, type TypeSpec } from '../model.js';
import { membersOf, unionOf } from '../union.js';
import type { Classes, Draft } from './classes.js';
import { NOT_EXPRESSED } from './keywords.js';
import type { Names } from './names.js';
import type { Choice } from './parts.js';
import type { Reader } from './reader.js';
import { areDisjoint } from './shape.js';
import { discriminatedUnion, inferredUnion } from './tags.js';

/** Beyond this, the classes for objects that match several branches would be too many. */
const MOST_COMBINED = 3;

const OVERLAP = 'oneOf also accepts a value that matches more than one of its branches';
const LOSS = 'anyOf keeps only the keys of one branch where an object matches several';

const JSON_TYPE: Partial<Record<TypeSpec['kind'], string>> = {
  ...{ date: 'string', day: 'string', int: 'float', tuple: 'list' },
  ...{ class: 'object', tagged: 'object', dictionary: 'object' },
};

const WRITTEN_AS: Partial<Record<TypeSpec['kind'], RegExp>> = {
  date: /^\d{4}-\d\d-\d\d[T ].+(?:Z|[+-]\d\d:?\d\d)$/i,
  day: /^\d{4}-\d\d-\d\d$/,
};

export interface ClassReader extends Reader {
  readonly classes: Classes;
  readonly names: Names;
}

/** The type of a `oneOf` or `anyOf`, from those of its branches. */
export function choiceType({ holder, keyword }: Choice, branches: readonly TypeSpec[], reader: ClassReader): TypeSpec {
  const members = membersOf(unionOf(branches));
  const objects = members.filter(holdsClasses);
  const others = guarded(members.filter((member) => !holdsClasses(member)));
  const drafts = draftsOf(objects, reader);
  const stated = discriminatedUnion(holder, drafts, reader.names, reader);
  const tagged = stated ?? inferredUnion(drafts, reader);
  if (holder.has('discriminator') && !tagged) reader.note(`discriminator ${NOT_EXPRESSED}`, holder);

  const compared = tagged ? [tagged, ...others] : branches;
  if (keyword === 'oneOf' && pairsOf(compared).some(([one, other]) => mayOverlap(one, other, reader))) {
    reader.note(OVERLAP, holder);
  }
  const hasDictionary = others.some(({ kind }) => kind === 'dictionary' || kind === 'object');
  if (keyword === 'anyOf' && hasDictionary && drafts.some(({ shape }) => !shape.isClosed)) reader.note(LOSS, holder);
  if (tagged) return unionOf([tagged, ...others]);

  // The first class that fits casts the object and drops the keys that it lacks, so the larger come first.
  const rivals = pairsOf(drafts).filter(([one, other]) => !areDisjoint(one.shape, other.shape, reader));
  if (rivals.length === 0) return unionOf([...objects, ...others]);
  const losers = [...new Set(rivals.filter(([one, other]) => lacksKeyOf(one, other) && lacksKeyOf(other, one)).flat())];
  if (keyword === 'anyOf' && losers.length > MOST_COMBINED) reader.note(LOSS, holder);
  const combined = keyword === 'anyOf' && losers.length <= MOST_COMBINED ? combinationsOf(losers, reader) : [];
  const ordered = [...combined, ...drafts].sort((one, other) => other.shape.members.size - one.shape.members.size);
  return unionOf([...ordered.map(({ name }): TypeSpec => ({ kind: 'class', name, nullable: false })), ...others]);
}

function holdsClasses({ kind }: TypeSpec): boolean {
  return kind === 'class' || kind === 'tagged';
}

function draftsOf(types: readonly TypeSpec[], { classes }: ClassReader): Draft[] {
  return [...new Set(types.flatMap(classNamesIn))].map((name) => classes.named(name));
}

function lacksKeyOf(one: Draft, other: Draft): boolean {
  return [...other.shape.members.keys()].some((key) => !one.shape.members.has(key));
}

/** A class for each group of these that one object may match at once. */
function combinationsOf(drafts: readonly Draft[], reader: ClassReader): Draft[] {
  const groups = drafts.reduce<Draft[][]>((all, draft) => all.flatMap((group) => [group, [...group, draft]]), [[]]);
  return groups
    .filter((group) => group.length > 1 && pairsOf(group).every(([a, b]) => !areDisjoint(a.shape, b.shape, reader)))
    .map((group) => {
      const parts = new Set(group.flatMap((draft) => draft.parts));
      return reader.classes.for([...parts], group.map(({ name }) => name).join('And'));
    });
}

/** The date casters read more than their formats, and would take text that is meant for another member. */
function guarded(members: readonly TypeSpec[]): readonly TypeSpec[] {
  if (members.filter(({ kind }) => (JSON_TYPE[kind] ?? kind) === 'string').length < 2) return members;
  return members.map((member) => {
    const { kind, checks = [] } = member;
    const pattern = WRITTEN_AS[kind];
    const isGuarded = checks.some((check) => check.name === 'Regex' && check.args[0] === pattern);
    return pattern && !isGuarded ? { ...member, checks: [{ name: 'Regex', args: [pattern] }, ...checks] } : member;
  });
}

function mayOverlap(one: TypeSpec, other: TypeSpec, reader: ClassReader): boolean {
  if (one.nullable && other.nullable) return true;
  return membersOf(one).some((a) =>
    membersOf(other).some((b) => {
      if (a.kind === 'never' || b.kind === 'never') return false;
      if (a.kind === 'enum') return a.values.some((value) => fits(b, value, () => true));
      if (b.kind === 'enum' || a.kind === 'any' || b.kind === 'any')
        return b.kind !== 'enum' || mayOverlap(b, a, reader);
      if (!holdsClasses(a) || !holdsClasses(b)) return (JSON_TYPE[a.kind] ?? a.kind) === (JSON_TYPE[b.kind] ?? b.kind);
      return draftsOf([a], reader).some((x) =>
        draftsOf([b], reader).some((y) => !areDisjoint(x.shape, y.shape, reader)),
      );
    }),
  );
}

function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((one, index) => items.slice(index + 1).map((other): [Item, Item] => [one, other]));
}
