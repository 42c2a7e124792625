import { isDeepStrictEqual } from 'node:util';
import { within } from '../../mistake.js';
import { nameFields } from '../field-names.js';
import { classFitter, fits } from '../fits.js';
import type { ClassSpec, NamedField } from '../model.js';
import { documentationOf, membersOf } from './fields.js';
import type { Names } from './names.js';
import { keyOf, type Node } from './node.js';
import { choicesOf, hasProperties, isAbout, isAboutKeys, openChoicesOf, partsOf } from './parts.js';
import type { Reader } from './reader.js';
import { isClosed, shapeOf, type Shape } from './shape.js';

const MOST_CLASSES = 20_000;

/** A class whose fields are read later, so that it can be among their types. */
export interface Draft {
  readonly name: string;
  readonly parts: readonly Node[];
  readonly shape: Shape;
  /** The schema that it is named after. */
  readonly origin: Node;
}

/** Whether an object of these schemas is a class, and not a dictionary. */
export function isClass(parts: readonly Node[]): boolean {
  return isClosed(parts) || hasProperties(parts);
}

/** One class for each combination of schemas that an object must match. */
export class Classes {
  readonly #byIdentity = new Map<string, Draft>();
  readonly #byName = new Map<string, Draft>();
  readonly #ownIdentities = new Map<Node, string | undefined>();

  constructor(
    private readonly names: Names,
    private readonly reader: Reader,
  ) {}

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  named(name: string): Draft {
    return this.#byName.get(name) as Draft;
  }

  /** `words` name it, unless it is the class of a schema that has a name. */
  for(parts: readonly Node[], words?: string): Draft {
    const identity = this.#identityOf(parts);
    const known = this.#byIdentity.get(identity);
    if (known) return known;
    if (this.#byName.size >= MOST_CLASSES) throw new Error(`gives over ${MOST_CLASSES} classes. Pick some with --only`);
    const owner = parts.findLast((part) => this.#ownIdentityOf(part) === identity);
    const last = parts.at(-1) as Node;
    const origin = owner ?? last;
    const name = owner ? this.names.classFor(owner) : this.names.fresh(words ?? this.names.wordsFor(origin));
    const draft = { name, parts, origin, shape: shapeOf(parts, this.reader) };
    this.#byIdentity.set(identity, draft);
    this.#byName.set(name, draft);
    return draft;
  }

  /** Reads the fields of every class, and of those that they lead to. */
  finish(): ClassSpec[] {
    const whole = new Map<string, ClassSpec>();
    const bases = new Map<string, string[]>();
    // A Map's loop also visits what is added on the way.
    for (const [name, draft] of this.#byName) {
      whole.set(name, this.#specOf(draft));
      bases.set(name, this.#basesOf(draft));
    }
    const usable = new Map([...whole].map(([name, spec]) => [name, this.#withUsableDefaults(spec, whole)]));
    return [...usable].map(([name, spec]) =>
      extending(
        spec,
        (bases.get(name) ?? []).flatMap((base) => usable.get(base) ?? []),
      ),
    );
  }

  #specOf({ name, parts, shape, origin }: Draft): ClassSpec {
    const { fields, keyChoices } = membersOf(parts, shape, this.reader);
    const options: ClassSpec['options'] = { strict: true, ...(shape.isClosed && { unknownKeys: 'reject' }) };
    const named = within(origin.place, () => nameFields(fields, 'as written'));
    return { name, fields: named, options, keyChoices, ...documentationOf([origin]) };
  }

  /** The classes of the named schemas that a class builds on. */
  #basesOf({ parts, origin }: Draft): string[] {
    return parts
      .filter((part) => part !== origin && this.#ownIdentityOf(part) !== undefined)
      .map((part) => partsOf([part], this.reader.documents))
      .filter((inner) => isClass(inner) && !inner.includes(origin))
      .map((inner) => this.for(inner).name);
  }

  #withUsableDefaults(spec: ClassSpec, all: ReadonlyMap<string, ClassSpec>): ClassSpec {
    const fitsClass = classFitter(all, [spec.name]);
    const usable = (field: NamedField): NamedField => {
      if (field.defaultValue === undefined || fits(field.type, field.defaultValue, fitsClass)) return field;
      const { shape, origin } = this.named(spec.name);
      this.reader.note(
        'default does not match its own schema, so it is ignored',
        shape.members.get(field.key)?.at(-1) ?? origin,
      );
      return { ...field, defaultValue: undefined };
    };
    return { ...spec, fields: spec.fields.map(usable) };
  }

  /** Parts that only describe or point on do not make another class. */
  #identityOf(parts: readonly Node[]): string {
    return keyOf(parts.filter((part) => this.#counts(part)));
  }

  #counts(part: Node): boolean {
    const hasRules = isAbout('object', part) || choicesOf(part).some(isAboutKeys);
    return hasRules || this.isNamed(part);
  }

  /** Whether a schema has a name, and is no choice between others. */
  isNamed(part: Node): boolean {
    const { documents } = this.reader;
    return (
      this.names.writtenNameOf(part) !== undefined && openChoicesOf(partsOf([part], documents), documents).length === 0
    );
  }

  #ownIdentityOf(part: Node): string | undefined {
    if (!this.#ownIdentities.has(part)) {
      this.#ownIdentities.set(
        part,
        this.isNamed(part) ? this.#identityOf(partsOf([part], this.reader.documents)) : undefined,
      );
    }
    return this.#ownIdentities.get(part);
  }
}

/** Lets a class extend the largest base whose fields it has unchanged. */
function extending(spec: ClassSpec, bases: readonly ClassSpec[]): ClassSpec {
  const own = new Map(spec.fields.map((field) => [field.key, field]));
  const parent = bases
    .filter(({ fields }) => fields.every((field) => isDeepStrictEqual(field, own.get(field.key))))
    .filter(({ options }) => !options?.unknownKeys || spec.options?.unknownKeys)
    .sort((one, other) => one.fields.length - other.fields.length)
    .at(-1);
  if (!parent) return spec;
  for (const { key } of parent.fields) own.delete(key);
  return { ...spec, parent: parent.name, inherited: parent.fields, fields: [...own.values()] };
}
