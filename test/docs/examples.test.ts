import { Encrypted } from 'castchain';
import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { aesGcm } from '../../docs/examples/aes-gcm.js';
import { importInvoices } from '../../docs/examples/import-csv.js';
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

test('the countries example casts every row and shows a broken one, on about one screen', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../docs/examples/countries.js');
  const printed = log.mock.calls.map((parts) => parts.join(' ')).join('\n');
  for (const part of [
    'Cast 250 countries.',
    '"slug":"sao-tome-and-principe"',
    '"code":null',
    'latlng[1]: expected a number, got "west"',
    '└─ Rounded(1)',
  ])
    expect(printed).toContain(part);
  expect(printed.split('\n').length).toBeLessThan(40);
});

describe('the CSV import', () => {
  async function importing(file) {
    const rows = [];
    for await (const { line, invoice, problems } of importInvoices(file))
      rows.push([line, problems ?? Object.values(invoice.toJSON())]);
    return rows;
  }
  const saved = (bytes) => (writeFileSync(join(folder, 'saved.csv'), bytes), join(folder, 'saved.csv'));
  const text = read('docs/examples/invoices.csv');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-16', Buffer.from(text, 'utf16le')],
  ])("reads a European spreadsheet's file in %s, and reports bad rows by line", async (_, bytes) => {
    expect(await importing(saved(bytes))).toEqual([
      [2, ['Café Nord', 1234.5, '2025-04-03T00:00:00.000Z', true]],
      [4, ['Ost; West GmbH', 99, '2025-12-01T00:00:00.000Z', false]],
      [
        6,
        ['NET AMOUNT: expected a number as the locale "de" writes it', 'due_date: expected a date and time that exist'],
      ],
      [7, ['has more or fewer cells than the header']],
      [8, ['Letzte OHG', -0.75, '2025-02-28T00:00:00.000Z', false]],
    ]);
  });

  test('passes over a separator hint, and names a title row or another separator as the cause', async () => {
    expect((await importing(saved(`sep=;\r\n${text.slice(1)}`))).map(([line]) => line)).toEqual([3, 5, 7, 8, 9]);
    for (const other of [`Invoices 2025\r\n${text.slice(1)}`, text.replaceAll(';', '\t')]) {
      await expect(importing(saved(other))).rejects.toThrow('It must be the header, with semicolons');
    }
  });

  test('refuses a legacy code page, and a file that is not there', async () => {
    await expect(importing(saved(Buffer.from(text.slice(1), 'latin1')))).rejects.toThrow('CSV UTF-8');
    await expect(importing(join(folder, 'missing.csv'))).rejects.toThrow('ENOENT');
  });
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
