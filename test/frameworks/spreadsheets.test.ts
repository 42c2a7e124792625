import {
  BaseDto,
  Bool,
  DateOnly,
  DateTime,
  DecimalText,
  DtoOptions,
  Integer,
  Nullable,
  Optional,
  Str,
  Trimmed,
} from 'castchain';
import ExcelJS, { type CellValue, type Worksheet } from 'exceljs';
import { expect, test } from 'vitest';
import { summary } from '../support/cast.js';

@DtoOptions({ keyType: 'loose', blank: 'absent' })
class InvoiceRow extends BaseDto {
  @Trimmed() customerName!: string;
  @DecimalText(2, { mode: 'half-up' }) netAmount!: string;
  @DateOnly({ epoch: 'excel' }) dueDate!: string;
  @Integer() reminders = 0;
  @Optional() @Bool() paid?: boolean;
  @Nullable() @Str() note: string | null = null;
}

const HEADER = ['Customer Name', 'NET AMOUNT', 'due_date', 'Reminders', 'Paid', 'Note'];

/** The first sheet of an .xlsx file that was written with these rows. */
async function saved(rows: CellValue[][]): Promise<Worksheet> {
  const written = new ExcelJS.Workbook();
  written.addWorksheet('Invoices').addRows(rows);
  const read = await new ExcelJS.Workbook().xlsx.load(await written.xlsx.writeBuffer());
  return read.worksheets[0]!;
}

function plainValue(cell: ExcelJS.Cell): unknown {
  const value = cell.formula ? cell.result : cell.value;
  if (value instanceof Date) return value.toISOString().replace('Z', '');
  return value && typeof value === 'object' && !('error' in value) ? cell.text : value;
}

function castSheet(sheet: Worksheet, Class: typeof BaseDto = InvoiceRow) {
  const results: [number, unknown][] = [];
  sheet.eachRow((row, line) => {
    if (line === 1) return;
    const cells: [string, unknown][] = [];
    sheet.getRow(1).eachCell((title, column) => cells.push([title.text, plainValue(row.getCell(column))]));
    const { value, issues } = Class.tryFromArray(Object.fromEntries(cells));
    results.push([line, issues ? summary(issues) : Object.values(value.toJSON())]);
  });
  return results;
}

test('a day is the same from a date cell, a serial and a text', async () => {
  const days = [new Date('2024-01-01T00:00:00Z'), 45292, '45292', '2024-01-01'];
  const sheet = await saved([HEADER, ...days.map((day) => ['Nord', 1234.5, day])]);
  expect(sheet.getCell('C3').value).toBe(45292);
  expect(castSheet(sheet).map(([, row]) => row)).toEqual(days.map(() => ['Nord', '1234.50', '2024-01-01', 0, null]));
});

test('an empty cell takes the default, stays unset, is null or is required, and an empty row is skipped', async () => {
  const sheet = await saved([
    HEADER,
    ['Nord', 1, 45292, null, ' ', ''],
    [],
    [null, 2, null, 3, true, 'Late'],
    [7, 0, 45293, 3, false, 'Late'],
  ]);
  expect(castSheet(sheet)).toEqual([
    [2, ['Nord', '1.00', '2024-01-01', 0, null]],
    [4, ['Customer Name: required', 'due_date: required']],
    [5, ['7', '0.00', '2024-01-02', 3, false, 'Late']],
  ]);
});

test('formulas, rich text and links give what they show, and an error cell is an issue', async () => {
  const sheet = await saved([
    HEADER,
    [
      { richText: [{ text: 'Café ' }, { text: 'Nord', font: { bold: true } }] },
      { formula: '0.1+0.2', result: 0.1 + 0.2 },
      { formula: '45291+1', result: 45292 },
      { formula: '1-1', result: 0 },
      { formula: '1=2', result: false },
      { text: 'Contract', hyperlink: 'https://example.com' },
    ],
    [{ error: '#N/A' }, { formula: '1/0', result: { error: '#DIV/0!' } }, 45292, { formula: '""', result: '' }],
  ]);
  expect(castSheet(sheet)).toEqual([
    [2, ['Café Nord', '0.30', '2024-01-01', 0, false, 'Contract']],
    [3, ['Customer Name: invalid_type', 'NET AMOUNT: invalid_type']],
  ]);
});

test('the time of a serial or a date cell is on the wall clock of the zone, and without epoch a serial is refused', async () => {
  class Shift extends BaseDto {
    @DateTime({ epoch: 'excel', timeZone: 'Europe/Oslo' }) starts!: Date;
  }
  class Unaware extends BaseDto {
    @DateTime() starts!: Date;
  }
  const sheet = await saved([['starts'], [45292.5], [new Date('2024-01-01T12:00:00Z')]]);
  expect(castSheet(sheet, Shift)).toEqual([2, 3].map((line) => [line, ['2024-01-01T11:00:00.000Z']]));
  expect(castSheet(sheet, Unaware)[0]).toEqual([2, ['starts: invalid_date']]);
});
