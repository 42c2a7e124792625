import { basename } from 'node:path';
import { asWord, classNamer, wordFor } from '../class-names.js';
import type { Node } from './node.js';
import { isAbout, listedValuesOf } from './parts.js';

const DEFINITIONS = ['$defs', 'definitions', 'schemas'];
const ITEMS = ['items', 'additionalItems', 'additionalProperties', 'unevaluatedProperties'];

/** Names each class after the place of its schema, so that `--only` gives it the same name as a full run. */
export class Names {
  readonly #unique = classNamer();
  readonly #labels = new Map<Node, string | undefined>();
  readonly #given = new Map<Node, string>();

  /** Gives a schema another name than it has in its document, or none. */
  label(node: Node, text: string | undefined): void {
    this.#labels.set(node, text);
  }

  /** The name that a schema has in its document, if any. */
  writtenNameOf(node: Node): string | undefined {
    const { parent, key } = node;
    if (this.#labels.has(node)) return this.#labels.get(node);
    if (!parent) return (asWord(node.keywords.title ?? '') && node.keywords.title) || stemOf(node.file.path);
    // A file may also be a plain list of schemas, as in `common.yaml#/Pet`.
    const isListed = parent.isMap ? DEFINITIONS.includes(parent.key) : !parent.parent && !isKeyword(key, parent);
    return isListed ? key : undefined;
  }

  /** The name of the class that stands for exactly this schema. */
  classFor(node: Node): string {
    const name = this.#given.get(node) ?? this.#unique(this.wordsFor(node));
    this.#given.set(node, name);
    return name;
  }

  givenTo(node: Node): string | undefined {
    return this.#given.get(node);
  }

  /** A name that no class has yet. The lines of an `OrderDto` are `OrderLineDto`, as in a sample. */
  fresh(words: string): string {
    const stem = words.replace(/(?<=.)Dto(?![a-z])/g, '');
    return this.#unique(stem === words ? words : `${stem}Dto`);
  }

  wordsFor(node: Node): string {
    const { parent, key } = node;
    const written = this.writtenNameOf(node);
    if (written !== undefined || !parent) return asWord(written ?? '');
    if (parent.isMap) return this.wordsFor(parent) + (parent.key === 'properties' ? wordFor(key, false) : 'Value');
    if (ITEMS.includes(key) && !Array.isArray(node.value)) {
      const holder = parent.parent;
      const isProperty = holder?.isMap && holder.key === 'properties';
      return isProperty ? this.wordsFor(holder) + wordFor(parent.key, true) : `${this.wordsFor(parent)}Item`;
    }
    if (['oneOf', 'anyOf'].includes(parent.key)) return this.wordsFor(parent) + branchWord(node, parent.children());
    return (
      this.wordsFor(parent) +
      (['items', 'prefixItems'].includes(parent.key) && Array.isArray(parent.value) ? `Item${Number(key) + 1}` : '')
    );
  }
}

function isKeyword(key: string, schema: Node): boolean {
  return Object.hasOwn(schema.keywords, key) || [...DEFINITIONS, 'if', 'then', 'else'].includes(key);
}

function stemOf(path: string): string {
  return basename(path).replace(/(?<=.)(?:\.schema)?\.\w+$/, '');
}

/** Tells a branch from the others: by its title, by what it refers to, by its tag, or else by its number. */
function branchWord(branch: Node, all: readonly Node[]): string {
  const mayBeClass = (node: Node) => isAbout('object', node) || node.has('$ref') || node.has('allOf');
  if (all.filter(mayBeClass).length <= 1) return '';
  const tags = (branch.under('properties')?.children() ?? []).map((property) => listedValuesOf([property]) ?? []);
  const tag = tags.find((values) => values.length === 1 && typeof values[0] === 'string')?.[0] as string | undefined;
  const text = branch.keywords.title ?? branch.keywords.$ref?.split('/').at(-1) ?? tag;
  return text ? wordFor(stemOf(text), false) : String(Number(branch.key) + 1);
}
