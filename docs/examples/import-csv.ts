// Imports a CSV file as a European spreadsheet saves it, in constant memory, and reports bad rows by line.
// Try it: npx tsx docs/examples/import-csv.ts docs/examples/invoices.csv
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { parse, type Info } from 'csv-parse';
import { Assert, BaseDto, Bool, castRows, DateTime, Floating, MapFrom, Trimmed } from 'castchain';

class InvoiceDto extends BaseDto {
  @Trimmed() @Assert.Length({ min: 1 }) customerName!: string;
  @MapFrom('Net amount', 'Amount') @Floating() amount!: number;
  @DateTime() dueDate!: Date;
  @Bool() paid = false;
}

// The locale brings decimal commas and day-first dates, and loose keys forgive retyped headers.
const OPTIONS = { locale: 'de', keyType: 'loose' } as const;

/** Decodes by the byte-order mark, else as UTF-8. A legacy code page is refused, as it cannot be told from another. */
async function* decode(chunks: AsyncIterable<Buffer>) {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8', { fatal: true });
    try {
      yield decoder.decode(chunk, { stream: true });
    } catch (cause) {
      throw new Error('The file is not Unicode. Save it as "CSV UTF-8".', { cause });
    }
  }
}

/** Stops once, with the cause, where every row would otherwise lack the same fields. */
function checkHeader(header: string[]) {
  const { issues = [] } = InvoiceDto.tryFromArray(Object.fromEntries(header.map((name) => [name, ''])), OPTIONS);
  const missing = issues.filter(({ code }) => code === 'required').map(({ path }) => path.join('.'));
  if (missing.length === 0) return header;
  throw new Error(`The first row lacks ${missing.join(', ')}. It must be the header, with semicolons between the names.`);
}

export async function* importInvoices(file: string) {
  const parser = parse({
    delimiter: ';',
    record_delimiter: ['\r\n', '\n', '\r'],
    columns: checkHeader,
    comment: 'sep=', // Excel's hint on a line of its own
    comment_no_infix: true,
    group_columns_by_name: true, // a repeated header gives a list, which is refused, so that no cell is lost
    relax_column_count: true, // a row of the wrong width is reported below, and stops nothing
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    trim: true,
    info: true,
  });
  // A fault in any stage surfaces in the loop that reads the parser.
  pipeline(createReadStream(file), decode, parser, () => {});

  // castRows reads one row for each result, so `latest` always belongs to the result at hand.
  let latest!: Info & { error?: Error };
  async function* records() {
    for await (const { record, info } of parser) {
      latest = info;
      yield record;
    }
  }

  for await (const result of castRows(InvoiceDto, records(), OPTIONS)) {
    const line = latest.lines;
    if (latest.error) yield { line, problems: ['has more or fewer cells than the header'] };
    else if (result.ok) yield { line, invoice: result.value };
    else yield { line, problems: result.issues.map(({ path, message }) => `${path.join('.')}: ${message}`) };
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    for await (const { line, invoice, problems } of importInvoices(process.argv[2] ?? 'invoices.csv')) {
      console.log(`line ${line}: ${problems?.join(' | ') ?? JSON.stringify(invoice)}`);
    }
  } catch (error) {
    console.error(String(error));
    process.exitCode = 1;
  }
}
