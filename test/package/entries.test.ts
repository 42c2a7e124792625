import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { CHECKOUT } from './support/checkout.js';
import { installProject, makeScratch, manifestOf, removeScratch } from './support/project.js';
import { run } from './support/run.js';

const PROGRAM = `(async () => {
  const { Assert, defineDto, Integer, Trimmed } = await LOAD('castchain');
  const { Is } = await LOAD('castchain/checks');
  const { OneOrMany } = await LOAD('castchain/compat');
  const { readCsv, writeCsv } = await LOAD('castchain/csv');
  const { de } = await LOAD('castchain/messages');
  const isFree = Assert.Async(async (ip) => ip !== '10.0.0.9', 'is taken');
  const Host = defineDto({ ip: [Trimmed(), Is.IP(4), isFree], port: [OneOrMany([Integer()])] });
  const [hosts, problems] = [[], []];
  for await (const { value, issues, line } of readCsv(Host, 'IP;Port\\n10.0.0.1;80\\nx;1\\n10.0.0.9;1', { messages: de }))
    value ? hosts.push(value) : problems.push([line, issues[0].message]);
  let text = '';
  for await (const part of writeCsv(Host, hosts)) text += part;
  console.log(JSON.stringify({ lines: text.trim().split(/\\s+/), problems }));
})();`;

const scratch = makeScratch();
const project = join(scratch, 'project');

beforeAll(() => installProject(project, [inject('tarball'), `validator@${manifestOf(CHECKOUT, 'validator').version}`]));
afterAll(() => removeScratch(scratch));

test.each([
  ['import', 'program.mjs'],
  ['require', 'program.cjs'],
])('the entries work together by %s', async (loader, file) => {
  writeFileSync(join(project, file), PROGRAM.replaceAll('LOAD', loader));
  expect(JSON.parse(await run(process.execPath, [file], project))).toEqual({
    lines: ['ip,port', '10.0.0.1,80'],
    problems: [
      [3, 'Hat nicht das erwartete Format.'],
      [4, 'is taken'],
    ],
  });
});

test("the links of the installed README lead to the package's own files", async () => {
  const folder = join(project, 'node_modules/castchain');
  const links = readFileSync(join(folder, 'README.md'), 'utf8').match(/(?<=\]\()(?!https:)[^)#]+/g) ?? [];
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !existsSync(join(folder, link)))).toEqual([]);
});
