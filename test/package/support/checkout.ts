import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './run.js';

export const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url));

/** The path of a command that a dev dependency provides. */
export function devTool(name: string): string {
  return join(CHECKOUT, 'node_modules/.bin', name);
}

/** Copies the files that git tracks or would track, so that uncommitted work is tested too. */
export async function copyWorkingTree(folder: string): Promise<void> {
  const listing = await run(
    'git',
    ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--exclude=node_modules'],
    CHECKOUT,
  );
  for (const file of listing.split('\0')) {
    if (file !== '' && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(folder, file));
  }
}

/** Packs into `folder` and gives the tarball's path. Packing rebuilds dist/, so it works on a copy. */
export async function pack(folder: string): Promise<string> {
  const source = join(folder, 'source');
  await copyWorkingTree(source);
  symlinkSync(join(CHECKOUT, 'node_modules'), join(source, 'node_modules'), 'junction');
  const output = await run('npm', ['pack', '--pack-destination', folder], source);
  return join(folder, output.trim().split('\n').at(-1)!);
}
