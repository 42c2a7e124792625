// Runs one DTO program against the packed library under each compiler and runtime that docs/reference/setup.md lists,
// and has Chromium submit a form.
import { version as esbuildVersion } from 'esbuild';
import { makeScratch, removeScratch } from '../package/support/project.js';
import { chromiumVersion } from './browser.js';
import { verify, type Check } from './check.js';
import { chromiumChecks } from './chromium.js';
import { verifyForms } from './forms/submit.js';
import { toolChecks } from './tools.js';
import { viteChecks } from './vite.js';
import { prepareWorkspace } from './workspace.js';

async function rowOf(check: Check) {
  const { tool, version, expected } = check;
  const row = { tool, version, decorators: expected.decorators };
  try {
    await verify(check);
    return { ...row, result: 'ok', loop: expected.engine, 'emits types': expected.emitsTypes };
  } catch (error) {
    console.error(`${tool}, ${expected.decorators} decorators: ${String(error)}\n`);
    process.exitCode = 1;
    return { ...row, result: 'FAILED' };
  }
}

const scratch = makeScratch();
try {
  console.log('Packing the library and installing the tools...');
  const workspace = await prepareWorkspace(scratch);
  const chromium = await chromiumVersion(workspace);
  const checks = [...toolChecks(workspace), ...chromiumChecks(workspace, chromium), ...viteChecks(workspace)];
  const rows = [];
  for (const check of checks) rows.push(await rowOf(check));
  console.table(rows);
  console.log(
    `Compiled output and tsx ran on Node ${process.versions.node}. esbuild ${esbuildVersion} bundled the page.`,
  );
  await verifyForms(workspace);
  console.log(`Chromium ${chromium} submitted the form as the fixtures of npm test have it.`);
} finally {
  removeScratch(scratch);
}
