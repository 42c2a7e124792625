import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PlannedFile } from './make/plan.js';

type Undo = (() => void)[];

/** Writes every file or, when the disk refuses one, puts back what was there. */
export function writeAllOrNothing(folder: string, files: readonly PlannedFile[]): void {
  const undo: Undo = [];
  const backups: string[] = [];
  try {
    createFolder(folder, undo);
    for (const file of files) {
      if (file.action === 'kept') continue;
      const path = join(folder, file.fileName);
      if (file.action === 'replaced') backups.push(moveAside(path, undo));
      createFile(path, file.source, undo);
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
  for (const backup of backups) rmSync(backup);
}

function createFolder(path: string, undo: Undo): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) createFolder(dirname(path), undo);
  mkdirSync(path);
  undo.push(() => rmdirSync(path));
}

/** Moving also means that a symbolic link is replaced, never written through. */
function moveAside(path: string, undo: Undo): string {
  const backup = `${path}.${process.pid}.old`;
  renameSync(path, backup);
  undo.push(() => renameSync(backup, path));
  return backup;
}

function createFile(path: string, source: string, undo: Undo): void {
  // `wx` refuses a file that has appeared since the folder was read.
  const descriptor = openSync(path, 'wx');
  undo.push(() => rmSync(path));
  try {
    writeFileSync(descriptor, source);
  } finally {
    closeSync(descriptor);
  }
}
