import {
  ArrayFromCsv,
  ArrayOf,
  Base64,
  CsvFromArray,
  DateTime,
  DateTimeString,
  FailTo,
  Field,
  Floating,
  FromBase64,
  FullDto,
  JsonDecode,
  JsonEncode,
  LocalizedNumber,
  Outbound,
  Slug,
} from 'castchain';
import fc from 'fast-check';
import { expect } from 'vitest';
import { anyText, holds, validDate } from './arbitraries.js';
import { cast, output } from '../support/cast.js';

holds(
  'CSV',
  [
    fc.array(fc.oneof(anyText, fc.constantFrom('', '"', ',', '|', '\n'))),
    fc.constantFrom(',', ';', '\t', '||', '\n', '😀', '^-'),
  ],
  (cells, separator) => {
    expect(cast([CsvFromArray(separator), ArrayFromCsv(separator)], cells)).toEqual(cells);
  },
);

holds('JSON', [fc.json().filter((text) => text !== 'null' && !text.includes('__proto__'))], (text) => {
  expect(output([JsonDecode(), Outbound(), JsonEncode()], text)).toBe(JSON.stringify(JSON.parse(text)));
});

holds('Base64', [anyText], (text) => {
  expect(cast([Base64()], text)).toBe(Buffer.from(text).toString('base64'));
  expect(cast([Base64(), FromBase64()], text)).toBe(text);
});

holds(
  'dates',
  [validDate, fc.constantFrom(undefined, 'Europe/Athens', 'Australia/Lord_Howe', 'America/St_Johns')],
  (date, timeZone) => {
    fc.pre(timeZone === undefined || (date.getUTCFullYear() > 0 && date.getUTCFullYear() < 9999));
    expect(cast([DateTimeString({ timeZone }), DateTime()], date)).toEqual(date);
    expect(cast([DateTimeString('dd.MM.yyyy HH:mm:ss.SSS'), DateTime('dd.MM.yyyy HH:mm:ss.SSS')], date)).toEqual(date);
  },
  0.3,
);

const LOCALES = [
  'en',
  'de',
  'de-CH',
  'de-AT',
  'fr',
  'en-IN',
  'es',
  'pt-BR',
  'sv',
  'pl',
  'ar-EG',
  'fa',
  'he',
  'bn',
  'ja',
];
holds(
  'numbers by locale',
  [
    fc.tuple(fc.maxSafeInteger(), fc.nat(15)).map(([units, places]) => units / 10 ** places + 0),
    fc.constantFrom(...LOCALES),
  ],
  (number, locale) => {
    fc.pre(number === 0 || Math.abs(number) > 0.001);
    expect(cast([LocalizedNumber(locale), Floating({ locale })], number)).toBe(number);
  },
  0.3,
);

const data = fc.anything({
  withBigInt: true,
  withMap: true,
  withSet: true,
  key: fc.oneof(fc.string(), fc.constantFrom('$', 'value', '__proto__', 'constructor', 'toJSON')),
  values: [anyText, fc.double(), fc.boolean(), fc.constantFrom(null, undefined), validDate, fc.uint8Array()],
});
class Node extends FullDto {
  @Field('any') data = null;
  @ArrayOf(() => Node) children = [];
}

holds('serialize and clone', [data, data], (outer, inner) => {
  const node = Node.fromArray({ data: outer, children: [{ data: inner }] });
  for (const copy of [node.clone(), Node.fromUnserialized(node.serialize())]) {
    expect(copy).toEqual(node);
    expect(copy.children[0]).toBeInstanceOf(Node);
    expect(copy.touchedFields()).toEqual(node.touchedFields());
  }
});

holds(
  'Slug is idempotent, and keeps every digit',
  [anyText, fc.constantFrom('-', '_', '~')],
  (text, separator) => {
    const slug = cast([Slug(separator), FailTo('')], text);
    expect(cast([Slug(separator), FailTo('')], slug)).toBe(slug);
    expect(slug).toMatch(new RegExp((text.match(/\d/g) ?? []).join('.*')));
  },
  2,
);
