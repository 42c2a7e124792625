import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseExpression } from '@babel/parser';
import { isPlainRecord, type Values } from '../../../chain/values.js';
import { constantOf } from './constants.js';
import { foldersUpFrom } from './files.js';

/** The compiler options that decide what an import or a declared type means. Folders are absolute. */
export interface CompilerOptions {
  readonly baseUrl?: string;
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  /** The folder of the file that set `paths`. */
  readonly pathsFolder?: string;
  readonly strict?: boolean;
  readonly strictNullChecks?: boolean;
}

/** The file that configures the code in a folder. */
export function configFileFor(folder: string): string | undefined {
  const candidates = foldersUpFrom(folder).flatMap((above) =>
    ['tsconfig.json', 'tsconfig.base.json'].map((name) => join(above, name)),
  );
  return candidates.find((path) => existsSync(path));
}

export const compilerOptionsIn = (path: string | undefined): CompilerOptions => (path ? readOptions(path, []) : {});

function readOptions(path: string, seen: readonly string[]): CompilerOptions {
  const folder = dirname(path);
  const config = readJsonWithComments(path);
  const inherited = [config.extends ?? []]
    .flat()
    .flatMap((name) => (typeof name === 'string' && findExtended(name, folder)) || [])
    .filter((parent) => !seen.includes(parent))
    .map((parent) => readOptions(parent, [...seen, path]));
  const own = (isPlainRecord(config.compilerOptions) ? config.compilerOptions : {}) as CompilerOptions;
  const baseUrl = typeof own.baseUrl === 'string' && { baseUrl: resolve(folder, own.baseUrl) };
  return Object.assign({}, ...inherited, own, baseUrl, own.paths && { pathsFolder: folder }) as CompilerOptions;
}

function findExtended(name: string, folder: string): string | undefined {
  const places = name.startsWith('.') ? [folder] : foldersUpFrom(folder).map((above) => join(above, 'node_modules'));
  const names = name.endsWith('.json') ? [name] : [`${name}.json`, `${name}/tsconfig.json`];
  return places.flatMap((place) => names.map((file) => resolve(place, file))).find((path) => existsSync(path));
}

/** An import that a broken file would have resolved counts as unknown, which keeps the classes that need it. */
function readJsonWithComments(path: string): Values {
  try {
    const config = constantOf(parseExpression(readFileSync(path, 'utf8'), { attachComment: false }));
    return isPlainRecord(config) ? config : {};
  } catch {
    return {};
  }
}
