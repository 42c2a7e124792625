import { quote } from '../../quote.js';

const LINE_WIDTH = 100;

/** What one file imports. An export of castchain gets an alias where a class in that file has its name. */
export class Imports {
  readonly #fromLibrary = new Map<string, string>();
  readonly #own: string;
  readonly #siblings: readonly string[];

  constructor(own: string, used: readonly string[]) {
    this.#own = own;
    this.#siblings = used.filter((name) => name !== own).sort();
  }

  isClass(name: string): boolean {
    return name === this.#own || this.#siblings.includes(name);
  }

  /** Imports an export of castchain, and gives its name in this file. */
  use(name: string): string {
    let local = name;
    while (this.isClass(local)) local = `Cast${local}`;
    this.#fromLibrary.set(name, local);
    return local;
  }

  call(name: string, ...args: (string | false | undefined)[]): string {
    return `${this.use(name)}(${args.filter(Boolean).join(', ')})`;
  }

  lines(): string[] {
    const names = [...this.#fromLibrary].map(([name, local]) => (name === local ? name : `${name} as ${local}`));
    return [
      ...(names.length > 0 ? [importLine(names.sort(), 'castchain')] : []),
      ...this.#siblings.map((name) => importLine([name], `./${name}.js`)),
    ];
  }
}

function importLine(names: readonly string[], module: string): string {
  const line = `import { ${names.join(', ')} } from ${quote(module)};`;
  if (line.length <= LINE_WIDTH || names.length === 1) return line;
  return `import {\n${names.map((name) => `  ${name},\n`).join('')}} from ${quote(module)};`;
}
