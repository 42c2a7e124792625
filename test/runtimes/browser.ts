import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { run } from '../package/support/run.js';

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

export async function chromiumVersion(folder: string): Promise<string> {
  const banner = await run(CHROMIUM, ['--version'], folder).catch((cause: unknown) => {
    throw new Error('Chromium did not start. Put chromium on PATH, or set CHROMIUM_BIN.', { cause });
  });
  return /\d[\d.]+/.exec(banner)?.[0] ?? banner;
}

/** Serves a site on a free loopback port, opens it with a new profile in `folder`, and gives the final DOM. */
export async function openInChromium(folder: string, query: string, site: RequestListener): Promise<string> {
  const server = createServer(site);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${query}`;
    return await run(CHROMIUM, [...FLAGS, `--user-data-dir=${mkdtempSync(join(folder, 'profile-'))}`, url], folder);
  } finally {
    server.close();
  }
}
