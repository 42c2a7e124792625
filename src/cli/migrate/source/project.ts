import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, within } from '../../mistake.js';
import { parseSource, type SourceFile } from './ast.js';
import { contains, isOtherCodePath, isSourcePath, listFiles, readManifest, resolveTarget, rootOf } from './files.js';
import { remembered } from './remembered.js';
import { compilerOptionsIn, configFileFor, type CompilerOptions } from './tsconfig.js';

const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '/index.ts', '/index.tsx'];

const IMPORTS_OLD_LIBRARY = /(?:from |require\()['"][^'"]*class-(?:validator|transformer)['"]/;
const IS_COMPILED = /sourceMappingURL=|__esModule|_decorate|__webpack/;

/** All the source around the targets. A file is parsed only once it is asked for. */
export class Project {
  /** The files that could not be parsed, each with the cause. */
  readonly unreadable = new Map<string, string>();
  private readonly targets: readonly string[];
  private readonly texts = new Map<string, string>();
  private readonly packages = new Map<unknown, string>();

  private readonly configFileFor = remembered(configFileFor);
  private readonly optionsIn = remembered(compilerOptionsIn);

  constructor(targets: readonly string[], cwd: string) {
    this.targets = targets.map((target) => resolveTarget(target, cwd));
    const roots = new Set([...this.targets.map((target) => rootOf(target, cwd)), ...this.targets]);
    for (const path of [...new Set([...roots].flatMap(listFiles))].sort()) {
      if (isSourcePath(path)) this.read(path);
      else if (isOtherCodePath(path)) this.readOtherCode(path);
      else this.packages.set(readManifest(dirname(path)).name, dirname(path));
    }
  }

  /** Whether the command was asked to change this file. */
  isTarget(path: string): boolean {
    return this.targets.some((target) => contains(target, path));
  }

  pathsMentioning(words: ReadonlySet<string>): string[] {
    if (words.size === 0) return [];
    const pattern = new RegExp([...words].map((word) => word.replace(/[^\w-]/g, '\\$&')).join('|'));
    return [...this.texts].flatMap(([path, text]) => (pattern.test(text) ? [path] : []));
  }

  mentions(path: string, word: string): boolean {
    return this.texts.get(path)?.includes(word) ?? false;
  }

  readonly file = remembered((path: string) => this.parse(path));

  compilerOptions(path: string): CompilerOptions {
    return this.optionsIn(this.configFileFor(dirname(path)));
  }

  private read(path: string): void {
    const bytes = within(path, () => readFileSync(path));
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    this.texts.set(path, bytes.toString(isUtf16 ? 'utf16le' : 'utf8'));
    if (!isUtf8(bytes)) this.unreadable.set(path, 'it is not UTF-8');
  }

  private readOtherCode(path: string): void {
    const text = within(path, () => readFileSync(path, 'utf8'));
    if (!IMPORTS_OLD_LIBRARY.test(text) || IS_COMPILED.test(text)) return;
    this.texts.set(path, text);
    this.unreadable.set(path, 'it is not a TypeScript file');
  }

  private parse(path: string): SourceFile | undefined {
    if (this.unreadable.has(path)) return undefined;
    try {
      return parseSource(
        path,
        this.texts.get(path) ?? '',
        remembered((specifier: string) => this.imported(specifier, path)),
      );
    } catch (error) {
      this.unreadable.set(path, messageOf(error));
      return undefined;
    }
  }

  private imported(specifier: string, importer: string): SourceFile | undefined {
    const stems = specifier.startsWith('.')
      ? [resolve(dirname(importer), specifier)]
      : [...mappedPaths(specifier, this.compilerOptions(importer)), ...this.workspacePaths(specifier)];
    const path = stems
      .flatMap((stem) => [stem, ...ENDINGS.map((ending) => join(stem.replace(/\.[cm]?jsx?$/, '') + ending))])
      .find((candidate) => this.texts.has(candidate));
    return path === undefined ? undefined : this.file(path);
  }

  /** A package names its build, which may not exist yet, so this looks for the source of that. */
  private workspacePaths(specifier: string): string[] {
    const name = packageOf(specifier);
    const folder = this.packages.get(name);
    if (folder === undefined) return [];
    const { main } = readManifest(folder);
    const entries =
      specifier === name ? [typeof main === 'string' ? main : '', ''] : [specifier.slice(name.length + 1)];
    return entries
      .map((entry) => entry.replace(/^(?:\.\/)?(?:dist|build|lib)\//, ''))
      .flatMap((entry) => [join(folder, 'src', entry), join(folder, entry)])
      .map((stem) => (basename(stem) === 'src' || stem === folder ? join(stem, 'index') : stem));
  }
}

export const packageOf = (specifier: string): string =>
  specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');

function mappedPaths(specifier: string, { baseUrl, paths = {}, pathsFolder = '' }: CompilerOptions): string[] {
  const prefixLength = (pattern: string) => (pattern.includes('*') ? pattern.indexOf('*') : pattern.length + 1);
  const mapped = Object.entries(paths)
    .sort(([one], [other]) => prefixLength(other) - prefixLength(one))
    .flatMap(([pattern, places]) => {
      const [prefix = '', suffix] = pattern.split('*');
      const fits =
        suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
      const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
      return fits
        ? [places].flat().map((place) =>
            resolve(
              baseUrl ?? pathsFolder,
              place.replace('*', () => middle),
            ),
          )
        : [];
    });
  return baseUrl === undefined ? mapped : [...mapped, resolve(baseUrl, specifier)];
}
