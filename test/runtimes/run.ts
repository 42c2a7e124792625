// Runs one DTO program against the packed library under each compiler and runtime that docs/setup.md lists.
import { version as esbuildVersion } from 'esbuild';
import { makeScratch, removeScratch } from '../package/support/project.js';
import { verify, type Check } from './check.js';
import { chromiumChecks } from './chromium.js';
import { toolChecks } from './tools.js';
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
  const rows = [];
  for (const check of [...toolChecks(workspace), ...(await chromiumChecks(workspace))]) rows.push(await rowOf(check));
  console.table(rows);
  console.log(
    `Compiled output and tsx ran on Node ${process.versions.node}. esbuild ${esbuildVersion} bundled the page.`,
  );
} finally {
  removeScratch(scratch);
}
