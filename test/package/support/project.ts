import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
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

export interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  peerDependencies?: Record<string, string>;
  exports: { '.': { import: { default: string } } };
}

/** The folder of a package that a project has installed. */
export function packageFolder(project: string, name: string): string {
  return join(project, 'node_modules', name);
}

export function manifestOf(project: string, name: string): Manifest {
  return JSON.parse(readFileSync(join(packageFolder(project, name), 'package.json'), 'utf8')) as Manifest;
}
