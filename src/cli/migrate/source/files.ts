import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { within } from '../../mistake.js';

const BUILD_FOLDERS = ['dist', 'build', 'coverage'];

export const isSourcePath = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);

/** Files that may use a class too, but that the command does not parse. */
export const isOtherCodePath = (path: string): boolean => /\.(?:[cm]?js|jsx|vue|svelte|astro)$/.test(path);

export const isTestPath = (path: string): boolean => /[.-](?:spec|test)\.\w+$/.test(path);

export const contains = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function resolveTarget(target: string, cwd: string): string {
  return within(target, () => {
    const path = realpathSync(resolve(cwd, target));
    if (!statSync(path).isDirectory() && !isSourcePath(path)) throw new Error('is not a TypeScript source file');
    return path;
  });
}

/** The folder that holds all the code that may use the target's classes. */
export function rootOf(target: string, cwd: string): string {
  const start = statSync(target).isDirectory() ? target : dirname(target);
  const above = foldersUpFrom(start);
  const repository = above.findIndex((folder) => existsSync(join(folder, '.git')));
  const folders = repository < 0 ? above : above.slice(0, repository + 1);
  const nearestPackage = folders.find((folder) => existsSync(join(folder, 'package.json')));
  return folders.findLast(isWorkspace) ?? nearestPackage ?? (contains(cwd, start) ? cwd : start);
}

function isWorkspace(folder: string): boolean {
  const markers = ['pnpm-workspace.yaml', 'nx.json', 'lerna.json', 'rush.json'];
  return markers.some((name) => existsSync(join(folder, name))) || 'workspaces' in readManifest(folder);
}

export function readManifest(folder: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object) };
  } catch {
    return {};
  }
}

/** Files of code, and package.json files. Symbolic links are not followed. */
export function listFiles(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const entries = readdirSync(path, { withFileTypes: true });
  const isPackage = entries.some(({ name }) => name === 'package.json');
  return entries.flatMap((entry) => {
    const inner = join(path, entry.name);
    if (entry.isFile())
      return isSourcePath(inner) || isOtherCodePath(inner) || entry.name === 'package.json' ? [inner] : [];
    const isOwn = !/^(?:\.|node_modules$)/.test(entry.name) && !(isPackage && BUILD_FOLDERS.includes(entry.name));
    return entry.isDirectory() && isOwn ? listFiles(inner) : [];
  });
}
