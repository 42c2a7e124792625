import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './run.js';

/** A new folder outside the checkout, where none of the checkout's packages can be resolved. */
export function makeScratch(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), 'castchain-')));
}

export function removeScratch(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** Makes `folder` an ESM project that has these packages: names, tarballs or git URLs. */
export async function installProject(folder: string, packages: readonly string[]): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], folder);
}
