import { deepStrictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { openInChromium } from '../browser.js';

const PAGE = readFileSync(new URL('page.html', import.meta.url));

// As JSON strings, the bodies keep their CRLF whatever git or an editor does to line ends.
const FIXTURES = new URL('../../frameworks/fixtures/browser-forms.json', import.meta.url);

const ENCODINGS = { 'url-encoded': 'application/x-www-form-urlencoded', multipart: 'multipart/form-data' };

interface Submission {
  type: string;
  body: string;
}

/** What Chromium posts from the page, with a fixed boundary in place of its random one. */
async function submit(folder: string, state: string, encoding: string): Promise<Submission> {
  let posted: Submission | undefined;
  await openInChromium(folder, `?${new URLSearchParams({ state, encoding })}`, async (request, response) => {
    if (request.method === 'POST') posted = { type: request.headers['content-type']!, body: await text(request) };
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(request.method === 'POST' ? 'Thanks' : PAGE);
  });
  if (!posted) throw new Error(`The ${state} page posted nothing as ${encoding}.`);
  const boundary = /boundary=(.+)/.exec(posted.type)?.[1];
  const fix = (part: string) => (boundary ? part.replaceAll(boundary, '----boundary') : part);
  return { type: fix(posted.type), body: fix(posted.body) };
}

/** Throws unless Chromium still sends the bodies that `npm test` casts. `UPDATE_FIXTURES=1` records them anew. */
export async function verifyForms(folder: string): Promise<void> {
  const sent: Record<string, Submission> = {};
  for (const state of ['empty', 'filled'])
    for (const [name, encoding] of Object.entries(ENCODINGS))
      sent[`${state}, ${name}`] = await submit(folder, state, encoding);
  if (process.env.UPDATE_FIXTURES) writeFileSync(FIXTURES, `${JSON.stringify(sent, null, 2)}\n`);
  deepStrictEqual(sent, JSON.parse(readFileSync(FIXTURES, 'utf8')));
}
