import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf } from '../package/support/project.js';
import { run } from '../package/support/run.js';
import type { Check } from './check.js';
import { visit } from './chromium.js';
import { MODES, type Mode } from './workspace.js';

/** The configuration that the manual gives for standard decorators. Legacy ones need none. */
function documentedConfig(mode: Mode): string {
  const manual = readFileSync(new URL('../../docs/reference/setup.md', import.meta.url), 'utf8');
  const config = /^\/\/ vite\.config\.js\n.*?(?=^```)/ms.exec(manual)?.[0];
  if (config === undefined) throw new Error('docs/reference/setup.md shows no vite.config.js.');
  return mode === 'standard' ? config : 'export default {};';
}

// The report names classes, which the minifier would rename.
const OUTPUT = { entryFileNames: 'page.js', keepNames: true };

async function buildWithVite(workspace: string, mode: Mode): Promise<string> {
  const folder = join(workspace, mode);
  const build = JSON.stringify({ outDir: 'vite', rolldownOptions: { output: OUTPUT } });
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="./page.ts"></script>');
  writeFileSync(join(folder, 'documented.js'), documentedConfig(mode));
  writeFileSync(
    join(folder, 'vite.config.js'),
    `import config from './documented.js';\nexport default { ...config, build: ${build} };`,
  );
  await run(join(workspace, 'node_modules/.bin/vite'), ['build'], folder);
  return readFileSync(join(folder, 'vite/page.js'), 'utf8');
}

/** A production build can succeed and still not parse, so Chromium runs it. */
export function viteChecks(workspace: string): Check[] {
  return MODES.map((mode) => ({
    tool: 'vite build, in chromium',
    version: manifestOf(workspace, 'vite').version,
    expected: { decorators: mode, emitsTypes: mode === 'legacy', engine: 'generated', blocked: [] },
    run: async () => visit(join(workspace, mode), await buildWithVite(workspace, mode)),
  }));
}
