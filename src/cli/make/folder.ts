import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldCase } from './class-names.js';
import { within } from '../mistake.js';
import { fileNameOf } from './model.js';

/** What the output folder holds before anything is written. */
export interface Folder {
  readonly path: string;
  /** A file's path as the user would write it. */
  show(fileName: string): string;
  /** Throws where something other than the class's own file is in its way. */
  has(className: string): boolean;
  /** Empty where there is no such file. */
  sourceOf(className: string): string;
}

export function readFolder(path: string, shownAs: string): Folder {
  const entries = existsSync(path) ? within(shownAs, () => readdirSync(path, { withFileTypes: true })) : [];
  const entryNamed = (fileName: string) => entries.find(({ name }) => name === fileName);
  const show = (fileName: string) => join(shownAs, fileName);
  return {
    path,
    show,
    has(className) {
      const fileName = fileNameOf(className);
      const entry = entryNamed(fileName) ?? entries.find(({ name }) => foldCase(name) === foldCase(fileName));
      if (!entry) return false;
      if (entry.name !== fileName) throw new Error(`${show(entry.name)} differs from ${fileName} only in case`);
      if (entry.isDirectory()) throw new Error(`${show(fileName)} is a folder`);
      return true;
    },
    sourceOf(className) {
      const fileName = fileNameOf(className);
      return entryNamed(fileName) ? within(show(fileName), () => readFileSync(join(path, fileName), 'utf8')) : '';
    },
  };
}
