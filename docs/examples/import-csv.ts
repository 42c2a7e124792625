// Imports a CSV file as a European spreadsheet saves it, in constant memory, and reports bad rows by line.
// Try it: npx tsx docs/examples/import-csv.ts docs/examples/invoices.csv
import { createReadStream } from 'node:fs';
import { BaseDto, Bool, DateOnly, DecimalText, MapFrom, Trimmed } from 'castchain';
import { readCsv } from 'castchain/csv';

class InvoiceDto extends BaseDto {
  @Trimmed() customerName!: string;
  @MapFrom('Net amount', 'Amount') @DecimalText(2) amount!: string;
  @DateOnly() dueDate!: string;
  @Bool() paid = false;
}

// The locale brings decimal commas and day-first dates.
for await (const row of readCsv(InvoiceDto, createReadStream(process.argv[2] ?? 'invoices.csv'), { locale: 'de' })) {
  const problems = row.issues?.map(({ path, message }) => [...path, message].join(': '));
  console.log(`line ${row.line}: ${problems?.join(' | ') ?? JSON.stringify(row.value)}`);
}
