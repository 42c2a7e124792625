import { accessSync, constants, writeFileSync } from 'node:fs';
import { within } from '../../mistake.js';
import type { Change } from './apply.js';

/** Changes every file or, when the disk refuses one, none. They are written in place, so modes and links stay. */
export function writeChanges(changes: readonly Change[], show: (path: string) => string): void {
  const at = (path: string, work: () => void) => within(`cannot write to ${show(path)}, so no file was changed`, work);
  for (const { path } of changes) at(path, () => accessSync(path, constants.W_OK));
  const begun: Change[] = [];
  try {
    for (const change of changes) {
      begun.push(change);
      at(change.path, () => writeFileSync(change.path, change.after));
    }
  } catch (error) {
    for (const { path, before } of begun) writeFileSync(path, before);
    throw error;
  }
}
