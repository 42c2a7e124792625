import { CastTo, configure, Dto, fail, FailTo, FullDto, Optional, PerItem, PerValue } from 'castchain';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { WAYS } from './ways.js';
import { issue, issues, summary, thrownBy } from '../support/cast.js';

/** Bundles a script with the library's source, and runs it with a heap too small for the excess. */
function runApart(script) {
  const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
  const { outputFiles } = buildSync({
    entryPoints: [pathOf(script)],
    alias: { castchain: pathOf('../../src/index.ts') },
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
  });
  return JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=128', '-'], { input: outputFiles[0].text, encoding: 'utf8' }),
  );
}

test('every way in and out passes at its limit, and refuses just over and far over it, in a small heap', () => {
  expect(runApart('try-limits.ts')).toEqual(WAYS.map(([name, code]) => ({ name, code, answers: ['ok', code, code] })));
});

test('every caster and check gets through a megabyte of one character', () => {
  expect(runApart('try-long-text.ts')).toBeGreaterThan(600);
}, 300_000);

class Node extends FullDto {
  @Optional() @Dto(() => Node) @FailTo(null) left;
  @Optional() @Dto(() => Node) right;
}

test('a cycle that branches ends at once, in one issue', () => {
  const [input, node] = [{}, new Node()];
  for (const cycle of [input, node]) Object.assign(cycle, { left: cycle, right: cycle });
  for (const run of [() => Node.fromArray(input), () => node.toArray(), () => node.clone(), () => node.serialize()]) {
    expect(thrownBy(run).issues).toMatchObject([{ code: 'too_deep' }]);
  }
});

test('with no depth limit a cycle still ends in an issue, not a stack overflow', () => {
  configure({ limits: { depth: Infinity } });
  const [input, node] = [{}, new Node()];
  input.right = input;
  node.right = node;
  for (const run of [() => Node.fromArray(input), () => node.toArray(), () => node.clone(), () => node.serialize()]) {
    expect(thrownBy(run).issues).toMatchObject([{ code: 'too_deep' }]);
  }
});

test('casting stops at the limit of issues, and says so', () => {
  const seen = vi.fn(() => fail('no'));
  const steps = [PerItem(), PerItem(), CastTo(seen)];
  expect(issues(steps, [Array(100).fill(1)])).toHaveLength(100);
  seen.mockClear();
  const found = issues(steps, Array(1000).fill(Array(1000).fill(1)));
  expect([found.length, found.at(-1).code, seen.mock.calls.length]).toEqual([101, 'too_many_issues', 101]);
});

test('limits can be changed one by one, and unknown keys and records count too', () => {
  configure({ limits: { issues: 1 } });
  configure({ limits: { items: 3 } });
  const strict = { unknownKeys: 'reject' };
  expect(summary(Node.tryFromArray({ a: 1, b: 1, c: 1 }, strict).issues)).toEqual([
    'a: unknown_key',
    ': too_many_issues',
  ]);
  expect(summary(Node.tryFromArray({ a: 1, b: 1, c: 1, d: 1 }, strict).issues)).toEqual([': too_many_items']);
  expect(issue([PerValue([])], { a: 1, b: 1, c: 1, d: 1 }).code).toBe('too_many_items');
});
