import { join } from 'node:path';
import { build } from 'esbuild';
import { openInChromium } from './browser.js';
import type { Check } from './check.js';
import { MODES } from './workspace.js';

const PAGE = '<!doctype html><meta charset="utf-8"><body><script type="module" src="/page.js"></script>';

const NO_EVAL = "script-src 'self'";

const VISITS = [
  { name: 'eval allowed', policy: `${NO_EVAL} 'unsafe-eval'`, query: '', engine: 'generated', blocked: [] },
  { name: 'eval forbidden', policy: NO_EVAL, query: '', engine: 'closures', blocked: ['eval'] },
  { name: 'eval forbidden, codegen: false', policy: NO_EVAL, query: '?codegen=false', engine: 'closures', blocked: [] },
] as const;

type Visit = (typeof VISITS)[number];

async function bundleWithEsbuild(folder: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(folder, 'page.ts')],
    bundle: true,
    target: 'es2022',
    keepNames: true,
    write: false,
  });
  return outputFiles[0]!.text;
}

/** Serves the bundled program under the policy, and gives what it wrote into the page. */
export async function visit(folder: string, bundle: string, { policy, query }: Visit = VISITS[0]): Promise<string> {
  const dom = await openInChromium(folder, query, (request, response) => {
    const [type, body] = request.url === '/page.js' ? ['text/javascript', bundle] : ['text/html', PAGE];
    response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': policy }).end(body);
  });
  const report = /<body>(\{.*\})\s*<\/body>/.exec(dom)?.[1];
  if (report === undefined) throw new Error(`The page wrote no report:\n${dom}`);
  return report;
}

export function chromiumChecks(workspace: string, version: string): Check[] {
  return VISITS.flatMap((one) =>
    MODES.map((mode) => ({
      tool: `chromium, ${one.name}`,
      version,
      expected: { decorators: mode, emitsTypes: false, engine: one.engine, blocked: [...one.blocked] },
      run: async () => visit(join(workspace, mode), await bundleWithEsbuild(join(workspace, mode)), one),
    })),
  );
}
