import { fileURLToPath } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

function watchLog() {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  return () => log.mock.calls.map((parts) => parts.join(' ')).join('\n');
}

test('the countries example casts every row and shows a broken one, on about one screen', async () => {
  const printed = watchLog();
  await import('../../docs/examples/countries.js');
  await vi.waitFor(() => expect(printed()).toContain('└─ Rounded(1)'), 60_000);
  for (const part of [
    'Cast 250 countries.',
    '"slug":"sao-tome-and-principe"',
    '"code":null',
    'latlng[1]: expected a number, got "west"',
  ])
    expect(printed()).toContain(part);
  expect(printed().split('\n').length).toBeLessThan(40);
});

test("the import example reads a European spreadsheet's file, and reports bad rows by line", async () => {
  const printed = watchLog();
  const file = fileURLToPath(new URL('../../docs/examples/invoices.csv', import.meta.url));
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['node', 'import-csv.ts', file]);
  await import('../../docs/examples/import-csv.js');
  expect(printed().split('\n')).toEqual([
    'line 2: {"customerName":"Café Nord","amount":"1234.50","dueDate":"2025-04-03","paid":true}',
    'line 4: {"customerName":"Ost; West GmbH","amount":"99.00","dueDate":"2025-12-01","paid":false}',
    expect.stringMatching(
      /^line 6: NET AMOUNT: expected a number as the locale "de" writes it \| due_date: expected a date/,
    ),
    'line 7: expected 4 cells as in the header, got 2',
    'line 8: {"customerName":"Letzte OHG","amount":"-0.75","dueDate":"2025-02-28","paid":false}',
  ]);
});
