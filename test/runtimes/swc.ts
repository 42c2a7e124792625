import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Mode } from './workspace.js';

interface Swc {
  transformFileSync(file: string, options: object): { code: string };
}

const TRANSFORMS = {
  standard: { decoratorVersion: '2022-03' },
  legacy: { legacyDecorator: true, decoratorMetadata: true },
};

/** @swc/core has no command of its own. */
export function compileWithSwc(folder: string, mode: Mode, outDir: string): void {
  const swc = createRequire(join(folder, 'index.js'))('@swc/core') as Swc;
  const jsc = {
    parser: { syntax: 'typescript', decorators: true },
    target: 'es2022',
    transform: TRANSFORMS[mode],
    rewriteRelativeImportExtensions: true,
  };
  mkdirSync(join(folder, outDir));
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
    const { code } = swc.transformFileSync(join(folder, file), { jsc });
    writeFileSync(join(folder, outDir, file.replace(/ts$/, 'js')), code);
  }
}
