import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from '../package/support/checkout.js';
import { installProject } from '../package/support/project.js';

const TOOLS = [
  'typescript-5@npm:typescript@5',
  'typescript-7@npm:typescript@7',
  'tsx',
  '@swc/core',
  'bun',
  'deno',
  'node@24',
  'vite@8',
  'esbuild',
];

export const MODES = ['standard', 'legacy'] as const;
export type Mode = (typeof MODES)[number];

/** Installs the packed library and the tools, with a copy of the program and its settings in a folder per mode. */
export async function prepareWorkspace(scratch: string): Promise<string> {
  const workspace = join(scratch, 'workspace');
  await installProject(workspace, [await pack(scratch), ...TOOLS]);
  for (const mode of MODES) {
    const folder = join(workspace, mode);
    const decorators = mode === 'legacy' ? { experimentalDecorators: true, emitDecoratorMetadata: true } : {};
    const compilerOptions = {
      target: 'ES2022',
      module: 'NodeNext',
      strict: true,
      rewriteRelativeImportExtensions: true,
      ...decorators,
    };
    cpSync(new URL('program', import.meta.url), folder, { recursive: true });
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
    writeFileSync(join(folder, 'deno.json'), JSON.stringify({ compilerOptions: decorators, nodeModulesDir: 'manual' }));
  }
  return workspace;
}
