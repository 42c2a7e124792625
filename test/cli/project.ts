import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from '../../src/cli/run.js';

export type Project = ReturnType<typeof createProject>;

/** An empty folder in which the command runs. */
export function createProject() {
  const root = mkdtempSync(join(tmpdir(), 'castchain-cli-'));
  return {
    root,
    run: (...args: string[]) => run(args, root),
    read: (path: string) => readFileSync(join(root, path), 'utf8'),
    list: (path = '.') => (existsSync(join(root, path)) ? readdirSync(join(root, path)).sort() : []),
    write(path: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), content);
      return path;
    },
    remove: () => rmSync(root, { recursive: true }),
  };
}
