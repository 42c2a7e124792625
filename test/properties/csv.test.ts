import {
  ArrayOf,
  BigInteger,
  Bool,
  DateTime,
  DecimalText,
  defineDto,
  Dto,
  Floating,
  Nullable,
  Optional,
  Str,
} from 'castchain';
import { readCsv, writeCsv } from 'castchain/csv';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect } from 'vitest';
import { holdsAsync } from './arbitraries.js';

const Pair = defineDto({ a: [Str()], b: [Optional(), Str()] });

const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
const TRICKY = ['"', '"', '""', ',', ',', ';', '\t', '|', ' ', '\n', '\r', '\r\n', 'a', 'b', 'é', '😀'];
const delimiters = fc.constantFrom(',', ';', '\t', '|');

/** All that a caller can see: the rows, and the error that ends them. */
async function outcomeOf(source, options) {
  const seen = [];
  try {
    for await (const { line, index, value, issues } of readCsv(Pair, source, options))
      seen.push([line, index, value ?? issues]);
  } catch (error) {
    seen.push(error.issues ?? error);
  }
  return seen;
}

function cut(whole, sizes) {
  const chunks = [];
  for (let at = 0; at < whole.length;) chunks.push(whole.slice(at, (at += sizes[chunks.length % sizes.length])));
  return chunks;
}

const ENCODERS = {
  text: (text) => text,
  utf8: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\uFEFF${text}`),
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  latin1: (text) => Buffer.from(text, 'latin1'),
};

holdsAsync(
  'where the chunks of a file end never matters, whether it is good or broken',
  [
    fc.tuple(textOf([...TRICKY, 'sep=;\n'], 4), fc.constantFrom('\na,b\n', 'a;b\r\n', '"a"\r', ''), textOf(TRICKY, 30)),
    fc.constantFrom(...Object.keys(ENCODERS)),
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
    fc.constantFrom(undefined, undefined, 6, 12),
  ],
  async (parts, encoding, sizes, maxRowLength) => {
    const file = ENCODERS[encoding](parts.join(''));
    expect(await outcomeOf(cut(file, sizes), { maxRowLength })).toEqual(await outcomeOf(file, { maxRowLength }));
  },
  3,
);

holdsAsync(
  'a file that csv-parse reads under its strict rules has the same rows here',
  [textOf(['"', '"', ',', ',', '\n', '\r\n', '\r', 'x', '"x"', '"\n,"'], 20)],
  async (body) => {
    let table;
    try {
      table = parse(body, { relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] });
    } catch {
      return;
    }
    const hasContent = (cells) => cells.join('').trim() !== '';
    const rows = (await outcomeOf(`a,b\n${body}`, { blank: 'keep' })).filter(([, , value]) => value instanceof Pair);
    expect(rows.map(([, , { a, b }]) => [a, b]).filter(hasContent)).toEqual(
      table.filter((cells) => cells.length === 2 && hasContent(cells)),
    );
  },
  3,
);

const Part = defineDto({ price: [DecimalText(3)], label: [Str()] });
const Everything = defineDto({
  text: [Optional(), Str()],
  float: [Nullable(), Floating()],
  exact: [Optional(), DecimalText(3)],
  big: [Optional(), BigInteger()],
  flag: [Optional(), Bool()],
  at: [Optional(), DateTime()],
  list: [Optional(), ArrayOf(String)],
  part: [Optional(), Dto(Part)],
});
const words = fc
  .oneof(fc.string({ unit: 'grapheme' }), textOf([...TRICKY, ..."'=-+@[{1.\uFEFF\0"], 8))
  .filter((text) => text.trim() !== '');
const decimals = fc.tuple(fc.bigInt(), fc.nat(999)).map((parts) => parts.join('.'));
const inputs = fc.record(
  {
    text: words,
    float: fc.option(fc.double({ noNaN: true, noDefaultInfinity: true })),
    exact: decimals,
    big: fc.bigInt(),
    flag: fc.boolean(),
    at: fc.date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }),
    list: fc.array(words, { maxLength: 3 }),
    part: fc.record({ price: decimals, label: words }),
  },
  { requiredKeys: ['float'] },
);

holdsAsync(
  'what writeCsv writes, readCsv reads back',
  [
    fc.array(inputs, { maxLength: 4 }),
    delimiters,
    fc.constantFrom(undefined, 'en', 'de', 'fr', 'de-CH', 'ar-EG', 'fa'),
    fc.boolean(),
    fc.boolean(),
  ],
  async (all, delimiter, locale, bom, escapes) => {
    const dtos = all.map((input) => Everything.fromArray(input));
    const file = Buffer.from(
      [...writeCsv(Everything, dtos, { delimiter, locale, bom, escapeFormulas: escapes })].join(''),
    );
    const read = [];
    for await (const row of readCsv(Everything, file, { locale, unescapeFormulas: escapes }))
      read.push(row.value ?? row.issues);
    expect(read).toEqual(dtos);
  },
);
