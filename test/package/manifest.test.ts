import { expect, inject, test } from 'vitest';
import { CHECKOUT, devTool } from './support/checkout.js';
import { run } from './support/run.js';

test('publint finds no error and no warning', async () => {
  await expect(run(devTool('publint'), ['run', inject('tarball'), '--strict'], CHECKOUT)).resolves.toContain('Linting');
});

test('every entry has the right types under every module resolution', async () => {
  await expect(run(devTool('attw'), [inject('tarball')], CHECKOUT)).resolves.toContain('No problems found');
});
