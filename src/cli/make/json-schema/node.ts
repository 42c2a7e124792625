import { isObject, isPlainRecord } from '../../../chain/values.js';
import { sortKeywords, type Keyword, type Keywords } from './keywords.js';

/** Under these keywords the keys are names that the author chose. */
const MAPS = ['properties', 'patternProperties', 'dependencies', 'dependentSchemas', '$defs', 'definitions', 'schemas'];

export interface SchemaFile {
  readonly path: string;
  /** Its path from the file that the command was given, for which it is empty. */
  readonly shownAs: string;
}

let nodesMade = 0;

/** A value in a document, which knows where it stands. There is one node for each place. */
export class Node {
  readonly id = nodesMade++;
  readonly isMap: boolean;
  readonly #children = new Map<string, Node>();
  #sorted?: ReturnType<typeof sortKeywords>;

  constructor(
    readonly value: unknown,
    readonly file: SchemaFile,
    readonly parent?: Node,
    readonly key = '',
  ) {
    this.isMap = parent !== undefined && !parent.isMap && MAPS.includes(key);
  }

  get keywords(): Keywords {
    return this.#sort().keywords;
  }

  /** What is to be said about the keywords that are not among `keywords`. */
  get remarks(): readonly string[] {
    return this.#sort().remarks;
  }

  /** As a `$ref` would give it. */
  get place(): string {
    if (!this.parent) return `${this.file.shownAs}#`;
    return `${this.parent.place}/${this.key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  }

  /** This node, its parent, and so on up to the document. */
  get lineage(): Node[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** Whether it says nothing but `$ref`. */
  get isReference(): boolean {
    return (
      this.has('$ref') && Object.keys(this.keywords).every((key) => ['$ref', 'title', 'description'].includes(key))
    );
  }

  has(keyword: Keyword): boolean {
    return this.keywords[keyword] !== undefined;
  }

  at(key: string): Node | undefined {
    if (!isObject(this.value) || !Object.hasOwn(this.value, key)) return undefined;
    const value = this.value[key];
    // By an alias, YAML can put a value inside itself.
    const child =
      this.#children.get(key) ??
      this.lineage.find((node) => isObject(value) && node.value === value) ??
      new Node(value, this.file, this, key);
    this.#children.set(key, child);
    return child;
  }

  /** The value of a keyword, where that is valid. */
  under(keyword: Keyword): Node | undefined {
    return this.has(keyword) ? this.at(keyword) : undefined;
  }

  entries(): [key: string, child: Node][] {
    return Object.keys(isObject(this.value) ? this.value : {}).map((key) => [key, this.at(key) as Node]);
  }

  children(): Node[] {
    return this.entries().map(([, child]) => child);
  }

  #sort() {
    return (this.#sorted ??= sortKeywords(isPlainRecord(this.value) ? this.value : {}));
  }
}

/** The values that some nodes have for one keyword. */
export function stated<Key extends Keyword>(nodes: readonly Node[], keyword: Key) {
  return nodes.map(({ keywords }) => keywords[keyword]).filter((value) => value !== undefined) as Exclude<
    Keywords[Key],
    undefined
  >[];
}

export function keyOf(nodes: readonly Node[]): string {
  return nodes
    .map(({ id }) => id)
    .sort((one, other) => one - other)
    .join();
}
