import { join } from 'node:path';
import { manifestOf, packageFolder } from '../package/support/project.js';
import { run } from '../package/support/run.js';
import type { Check } from './check.js';
import { compileWithSwc } from './swc.js';
import { MODES, type Mode } from './workspace.js';

const PROGRAM = 'print-decorated.ts';

interface Tool {
  /** The name that it is installed under. */
  name: string;
  /** Whether it honours `emitDecoratorMetadata`. */
  emitsTypes: boolean;
  run(folder: string, mode: Mode): Promise<string>;
}

function runCompiled(folder: string, outDir: string): Promise<string> {
  return run(process.execPath, [join(outDir, 'print-decorated.js')], folder);
}

/** The compilers and runtimes that start from a command line. */
export function toolChecks(workspace: string): Check[] {
  const bin = (name: string) => join(workspace, 'node_modules/.bin', name);
  const tsc = (name: string): Tool => ({
    name,
    emitsTypes: true,
    async run(folder) {
      await run(process.execPath, [join(packageFolder(workspace, name), 'bin/tsc'), '--outDir', name], folder);
      return runCompiled(folder, name);
    },
  });
  const tools: Tool[] = [
    tsc('typescript-5'),
    tsc('typescript-7'),
    { name: 'tsx', emitsTypes: false, run: (folder) => run(bin('tsx'), [PROGRAM], folder) },
    {
      name: '@swc/core',
      emitsTypes: true,
      run(folder, mode) {
        compileWithSwc(folder, mode, 'swc');
        return runCompiled(folder, 'swc');
      },
    },
    { name: 'bun', emitsTypes: true, run: (folder) => run(bin('bun'), ['--no-install', PROGRAM], folder) },
    { name: 'deno', emitsTypes: true, run: (folder) => run(bin('deno'), ['run', '--cached-only', PROGRAM], folder) },
  ];

  const decorated = tools.flatMap((tool) =>
    MODES.map((mode): Check => ({
      tool: tool.name,
      version: manifestOf(workspace, tool.name).version,
      expected: { decorators: mode, emitsTypes: tool.emitsTypes && mode === 'legacy', engine: 'generated' },
      run: () => tool.run(join(workspace, mode), mode),
    })),
  );
  const typeStripping: Check = {
    tool: 'node, type stripping',
    version: manifestOf(workspace, 'node').version,
    expected: { decorators: 'none', emitsTypes: false, engine: 'generated' },
    run: () => run(bin('node'), ['print-defined.ts'], join(workspace, 'standard')),
  };
  return [...decorated, typeStripping];
}
