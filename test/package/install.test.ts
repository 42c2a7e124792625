import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transform } from 'esbuild';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { CHECKOUT, copyWorkingTree } from './support/checkout.js';
import { installProject, makeScratch, manifestOf, removeScratch } from './support/project.js';
import { run } from './support/run.js';

const EXAMPLE = readFileSync(join(CHECKOUT, 'docs/examples/countries.ts'), 'utf8');
const EXAMPLE_NEEDS = [`world-countries@${manifestOf(CHECKOUT, 'world-countries').version}`];

/** The repository has no dist/, so the install works only if `prepare` builds it. */
async function gitUrl(scratch: string): Promise<string> {
  const repository = join(scratch, 'repository');
  await copyWorkingTree(repository);
  const settings = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  await run('git', ['init'], repository);
  await run('git', ['add', '.'], repository);
  await run('git', [...settings, 'commit', '--message', 'Working tree'], repository);
  return `git+${pathToFileURL(repository).href}`;
}

describe.each([
  { source: 'the tarball', locate: () => inject('tarball') },
  { source: 'a git URL', locate: gitUrl },
])('installed from $source', ({ locate }) => {
  let scratch: string;
  let project: string;

  beforeAll(async () => {
    scratch = makeScratch();
    project = join(scratch, 'project');
    await installProject(project, [await locate(scratch), ...EXAMPLE_NEEDS]);
  });
  afterAll(() => removeScratch(scratch));

  test.each([
    { loader: 'import', file: 'countries.mjs', options: { format: 'esm' } },
    {
      loader: 'require',
      file: 'countries.cjs',
      options: { format: 'cjs', define: { 'import.meta.url': '__filename' } },
    },
  ] as const)('the countries example runs by $loader', async ({ file, options }) => {
    const { code } = await transform(EXAMPLE, { loader: 'ts', target: 'es2022', ...options });
    writeFileSync(join(project, file), code);

    const output = await run(process.execPath, [file], project);

    expect(output).toContain('Cast 250 countries.');
    expect(output).toContain(
      '{"slug":"sao-tome-and-principe","code":678,"independent":true,"capitals":["São Tomé"],"area":964,"position":"1;7"}',
    );
    expect(output).toContain('latlng[1]: expected a number, got "west"');
  });

  test('the command prints the version', async () => {
    const output = await run(join(project, 'node_modules/.bin/castchain'), ['--version'], project);
    expect(output).toContain(manifestOf(project, 'castchain').version);
  });
});
