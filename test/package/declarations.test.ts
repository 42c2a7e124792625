import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, inject, test } from 'vitest';
import { devTool } from './support/checkout.js';
import { manifestOf, packageFolder } from './support/project.js';
import { run } from './support/run.js';

const consumer = inject('consumer');
const installed = packageFolder(consumer, 'castchain');
const declarations = readdirSync(installed, { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.d\.[cm]?ts$/.test(file))
  .map((file) => ts.createSourceFile(file, readFileSync(join(installed, file), 'utf8'), ts.ScriptTarget.Latest, true));

function usesOfAny(node: ts.Node): string[] {
  return node.kind === ts.SyntaxKind.AnyKeyword ? [node.parent.getText()] : node.getChildren().flatMap(usesOfAny);
}

test.each(declarations)('$fileName has no any', (file) => {
  expect(usesOfAny(file)).toEqual([]);
});

test.each(declarations)('$fileName imports only packages that users have', ({ text }) => {
  const { dependencies, peerDependencies } = manifestOf(consumer, 'castchain');
  const available = ['castchain', ...Object.keys({ ...dependencies, ...peerDependencies })];
  const { importedFiles, typeReferenceDirectives } = ts.preProcessFile(text);
  const imports = [...importedFiles, ...typeReferenceDirectives].map(({ fileName }) => fileName);
  expect(imports.filter((name) => !name.startsWith('.') && !available.includes(name))).toEqual([]);
});

test.each([
  { decorators: 'standard', flags: [] },
  { decorators: 'legacy', flags: ['--experimentalDecorators'] },
])(
  'an ESM and a CommonJS library emit their declarations with $decorators decorators',
  async ({ decorators, flags }) => {
    const folder = join(consumer, `declarations-${decorators}`);
    const files = ['library.mts', 'library.cts'];
    for (const file of files) cpSync(new URL('fixtures/library.ts', import.meta.url), join(folder, file));
    const options = '--strict --declaration --skipLibCheck false --target es2022 --lib es2022 --module nodenext';

    await run(devTool('tsc'), [...options.split(' '), ...flags, ...files], folder);

    for (const file of ['library.d.mts', 'library.d.cts']) {
      const emitted = readFileSync(join(folder, file), 'utf8');
      expect(emitted).toContain('export declare const LineDto');
      expect(emitted).not.toContain('node_modules');
    }
  },
);
