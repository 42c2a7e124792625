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
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const byFoldedName = new Map(entries.map((entry) => [foldCase(entry.name), entry]));
  const show = (fileName: string) => join(shownAs, fileName);
  return {
    path,
    show,
    has(className) {
      const fileName = fileNameOf(className);
      const entry = byName.get(fileName) ?? byFoldedName.get(foldCase(fileName));
      if (!entry) return false;
      if (entry.name !== fileName) throw new Error(`${show(entry.name)} differs from ${fileName} only in case`);
      if (entry.isDirectory()) throw new Error(`${show(fileName)} is a folder`);
      return true;
    },
    sourceOf(className) {
      const fileName = fileNameOf(className);
      return byName.has(fileName) ? within(show(fileName), () => readFileSync(join(path, fileName), 'utf8')) : '';
    },
  };
}
