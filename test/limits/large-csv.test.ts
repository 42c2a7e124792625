import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

test('in a small heap, a million rows pass with flat memory, and an endless row is refused at the limit', () => {
  const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
  const alias = { castchain: pathOf('../../src/index.ts'), 'castchain/csv': pathOf('../../src/csv/index.ts') };
  const [bundle] = buildSync({
    entryPoints: [pathOf('try-large-csv.ts')],
    alias,
    bundle: true,
    write: false,
    platform: 'node',
  }).outputFiles;
  const printed = execFileSync(process.execPath, ['--max-old-space-size=48', '--expose-gc', '-'], {
    input: bundle.text,
  });
  const { refusals, lines, last, growth } = JSON.parse(printed);
  expect(refusals).toEqual([3, 2, 2, 1].map((line) => ({ reason: 'length', max: 1_000_000, line, megabytes: 1 })));
  expect([lines, last]).toEqual([1_000_001, ',999999\n']);
  expect(growth).toBeLessThan(2_000_000);
}, 600_000);
