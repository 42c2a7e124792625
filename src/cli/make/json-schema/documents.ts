import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { within } from '../../mistake.js';
import { quote } from '../../quote.js';
import { readText } from '../../read-text.js';
import { parseDocumentText } from '../schema/schema-text.js';
import { Node } from './node.js';

/** These hold data, in which `$id` means nothing. */
const DATA = ['enum', 'const', 'default', 'example', 'examples'];

/** The file that the command was given, and those that it refers to. Nothing is ever fetched. */
export class Documents {
  readonly main: Node;
  readonly #folders: readonly string[];
  readonly #byPath = new Map<string, Node>();
  readonly #byUri = new Map<string, Node>();
  readonly #targets = new Map<Node, Node>();

  constructor(root: unknown, path: string, cwd: string) {
    this.#folders = [dirname(realpathSync(path)), realpathSync(cwd)];
    this.main = this.#add(root, realpathSync(path), '');
  }

  /** What the `$ref` of a node points to. */
  targetOf(node: Node): Node | undefined {
    const { $ref } = node.keywords;
    if ($ref === undefined) return undefined;
    const target = this.#targets.get(node) ?? this.resolve($ref, node);
    this.#targets.set(node, target);
    return target;
  }

  /** Where references lead from a node that is nothing else. It ends at a broken one, which fails when it is read. */
  followed(start: Node): Node {
    // A Set's loop also visits what is added on the way.
    const way = new Set([start]);
    for (const node of way) if (node.isReference) way.add(unlessBroken(() => this.targetOf(node)) ?? node);
    return [...way].at(-1) ?? start;
  }

  /** A document often lists a schema by pointing to the file that defines it. */
  definitionOf(node: Node): Node {
    const target = this.followed(node);
    return target.file === node.file ? node : target;
  }

  resolve(reference: string, from: Node): Node {
    return within(`${from.place}: $ref ${quote(reference)}`, () => {
      const [address = '', fragment = ''] = reference.split(/#(.*)/s);
      // Where a document has an `$id` inside it, its author seldom means pointers to start there.
      const starts = address ? [this.#resourceAt(address, from)] : from.lineage.filter(isResource);
      const found = starts.map((start) => this.#inside(start, decoded(fragment))).find(Boolean);
      if (found) return found;
      throw new Error('points to nothing');
    });
  }

  #inside(start: Node, fragment: string): Node | undefined {
    if (fragment !== '' && !fragment.startsWith('/')) return this.#byUri.get(`${uriOf(start)}#${fragment}`);
    const keys = fragment
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    // A whole section of an OpenAPI document may be a reference to another file.
    return keys.reduce<Node | undefined>((node, key) => node && (node.at(key) ?? this.targetOf(node)?.at(key)), start);
  }

  #resourceAt(address: string, from: Node): Node {
    const known = this.#byUri.get(joined(address, uriOf(from)));
    if (known) return known;
    if (/^(?:[a-z][a-z\d+.-]*:|[/\\])/i.test(address)) {
      throw new Error(
        'is a URL or an absolute path, which is never read. Save that file beside this one, and refer to it by its name',
      );
    }
    const path = realpathSync(resolve(dirname(from.file.path), decoded(address)));
    if (!this.#folders.some((folder) => isInside(folder, path))) {
      throw new Error(
        "leads out of both the schema's folder and the current folder. Run the command from one that holds both files",
      );
    }
    const shownAs = relative(dirname(this.main.file.path), path).replaceAll(sep, '/');
    return this.#byPath.get(path) ?? this.#add(parseDocumentText(readText(path), path), path, shownAs);
  }

  #add(root: unknown, path: string, shownAs: string): Node {
    const document = new Node(root, { path, shownAs });
    this.#byPath.set(path, document);
    // A Set's loop also visits what is added on the way.
    const nodes = new Set([document]);
    for (const node of nodes) {
      if (isResource(node)) this.#byUri.set(uriOf(node), node);
      const anchor = textAt(node, '$anchor') ?? textAt(node, '$dynamicAnchor') ?? textAt(node, '$id')?.split('#')[1];
      if (anchor) this.#byUri.set(`${uriOf(node)}#${anchor}`, node);
      for (const [key, child] of node.entries()) if (node.isMap || !DATA.includes(key)) nodes.add(child);
    }
    return document;
  }
}

/** For a look at a schema that may not be needed. If it is, reading it fails again. */
export function unlessBroken<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function textAt(node: Node, key: string): string | undefined {
  const value = node.at(key)?.value;
  return typeof value === 'string' ? value : undefined;
}

function addressOf(node: Node): string {
  return textAt(node, '$id')?.split('#')[0] ?? '';
}

function isResource(node: Node): boolean {
  return !node.parent || addressOf(node) !== '';
}

/** The address against which the references in a node are resolved. */
function uriOf(node: Node): string {
  const outer = node.parent ? uriOf(node.parent) : pathToFileURL(node.file.path).href;
  return addressOf(node) ? joined(addressOf(node), outer) : outer;
}

function joined(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

/** People often leave a `%` in a reference as it is. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
