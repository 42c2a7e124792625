import { Encrypted } from 'castchain';
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { afterEach, expect, test, vi } from 'vitest';
import { aesGcm } from '../../docs/examples/aes-gcm.js';
import { COMPILER_OPTIONS, filesIn, PAGES, read, ROOT } from './pages.js';
import { cast, issue, output } from '../support/cast.js';

const folder = join(ROOT, '.scratch/docs');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

/** Each `ts` block as a module, in which `value; // => expected` has become an assertion. */
const blocks = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code], index) => {
    const file = join(folder, `${page.replace(/^docs\/|\.md$/g, '').replace('/', '-')}-${index + 1}.ts`);
    const asserting = code
      .replace(/^(.*); \/\/ => (.*)$/gm, 'expect<unknown>($1).toEqual($2);')
      .replace(/'\.\.?\/examples\//, "'../../docs/examples/");
    writeFileSync(file, `import { expect } from 'vitest';\n${asserting}`);
    return { name: basename(file), file, needsLegacy: code.includes('@nestjs/') };
  }),
);

afterEach(() => vi.restoreAllMocks());

test.each([
  ['standard', false],
  ['legacy', true],
])('every example compiles under strict with %s decorators', (_, experimentalDecorators) => {
  const files = [
    ...blocks.filter(({ needsLegacy }) => experimentalDecorators || !needsLegacy).map(({ file }) => file),
    ...filesIn('docs/examples', '.ts').map((path) => join(ROOT, path)),
  ];
  const { options } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, experimentalDecorators }, ROOT);
  const program = ts.createProgram(files, options);
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  expect(
    errors.map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  ).toEqual([]);
  expect(blocks.length).toBeGreaterThan(20);
});

test.each(blocks)('$name runs, and gives what it says', async ({ file }) => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  await expect(import(file)).resolves.toBeDefined();
});

test('the AES-256-GCM cipher never repeats itself, and refuses what was changed, cut short or is of another key', () => {
  const cipher = aesGcm(randomBytes(32));
  const steps = [Encrypted(cipher)];
  const [one, other] = [1, 2].map(() => output(steps, cipher.encrypt('é😀')));
  expect([cast(steps, one), cast(steps, other), one === other]).toEqual(['é😀', 'é😀', false]);
  const changed = Buffer.from(one, 'base64').map((byte, index) => (index === 30 ? byte ^ 1 : byte));
  const cutShort = Buffer.from(cipher.encrypt(''), 'base64').subarray(0, 16);
  for (const text of [changed.toString('base64'), cutShort.toString('base64'), aesGcm(randomBytes(32)).encrypt('a')])
    expect(issue(steps, text).code).toBe('decrypt_failed');
});
