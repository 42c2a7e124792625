import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { build } from 'esbuild';
import { run } from '../package/support/run.js';
import type { Check } from './check.js';
import { MODES } from './workspace.js';

const CHROMIUM = process.env.CHROMIUM_BIN ?? 'chromium';

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // Lets the page's pending events run before the DOM is printed.
  '--virtual-time-budget=10000',
  '--dump-dom',
  // Chromium does not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const PAGE = '<!doctype html><meta charset="utf-8"><body><script src="/page.js"></script>';

const NO_EVAL = "script-src 'self'";

const VISITS = [
  { name: 'eval allowed', policy: `${NO_EVAL} 'unsafe-eval'`, query: '', engine: 'generated', blocked: [] },
  { name: 'eval forbidden', policy: NO_EVAL, query: '', engine: 'closures', blocked: ['eval'] },
  { name: 'eval forbidden, codegen: false', policy: NO_EVAL, query: '?codegen=false', engine: 'closures', blocked: [] },
] as const;

/** Serves the program in `folder` under the policy, and gives what it wrote into the page. */
async function visit(folder: string, policy: string, query: string): Promise<string> {
  const bundle = await build({
    entryPoints: [join(folder, 'page.ts')],
    bundle: true,
    target: 'es2022',
    keepNames: true,
    write: false,
  });
  const server = createServer((request, response) => {
    const [type, body] =
      request.url === '/page.js' ? ['text/javascript', bundle.outputFiles[0]!.text] : ['text/html', PAGE];
    response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': policy }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${query}`;
    const dom = await run(
      CHROMIUM,
      [...FLAGS, `--user-data-dir=${mkdtempSync(join(folder, 'profile-'))}`, url],
      folder,
    );
    const report = /<body>(\{.*\})\s*<\/body>/.exec(dom)?.[1];
    if (report === undefined) throw new Error(`The page wrote no report:\n${dom}`);
    return report;
  } finally {
    server.close();
  }
}

export async function chromiumChecks(workspace: string): Promise<Check[]> {
  const banner = await run(CHROMIUM, ['--version'], workspace).catch((cause: unknown) => {
    throw new Error('Chromium did not start. Put chromium on PATH, or set CHROMIUM_BIN.', { cause });
  });
  return VISITS.flatMap(({ name, policy, query, engine, blocked }) =>
    MODES.map((mode) => ({
      tool: `chromium, ${name}`,
      version: /\d[\d.]+/.exec(banner)?.[0] ?? banner,
      expected: { decorators: mode, emitsTypes: false, engine, blocked: [...blocked] },
      run: () => visit(join(workspace, mode), policy, query),
    })),
  );
}
