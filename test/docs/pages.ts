import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ENTRIES } from '../support/entries.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

export const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

export const PAGES = ['README.md', ...filesIn('docs', '.md')];

export const COMPILER_OPTIONS = {
  strict: true,
  target: 'ES2022',
  lib: ['ES2023', 'DOM'],
  module: 'NodeNext',
  types: ['node'],
  skipLibCheck: true,
  paths: Object.fromEntries(ENTRIES.map(({ name, source }) => [name, [`./${source}`]])),
  baseUrl: ROOT,
};
