import {
  ArrayOf,
  Assert,
  configure,
  defineDto,
  Dto,
  DtoConfigError,
  FailTo,
  Floating,
  Groups,
  Integer,
  IntersectionType,
  MapFrom,
  Nullable,
  Optional,
  PartialType,
  Split,
  Str,
  Trimmed,
} from 'castchain';
import { readCsv } from 'castchain/csv';
import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { configError } from '../support/cast.js';
import { collect, faultOf, rowsOf } from './support.js';

const Person = defineDto({ fullName: [Str()], age: [Integer()], note: [Optional(), Str()] }, { name: 'Person' });
const CLEAN = 'fullName,age\nZoë 😀,36\nBob,7\n';
const [ZOE, BOB] = [
  { fullName: 'Zoë 😀', age: 36 },
  { fullName: 'Bob', age: 7 },
];
const valuesOf = async (...args) => (await rowsOf(...args)).map(([, value]) => value);

test('yields what castRows does, with the line on which each row starts', async () => {
  const text = 'fullName,age\r\n"A\r\n\r\nB",1\r\n\r\n,\r\nC,x\r\n"D\nE\rF",2\r\nG,3';
  const rows = await collect(readCsv(Person, text));
  expect(rows.map(({ index, line }) => [index, line])).toEqual([
    [0, 2],
    [1, 7],
    [2, 8],
    [3, 11],
  ]);
  expect(rows[0]).toEqual({ ok: true, index: 0, line: 2, value: Person.fromArray({ fullName: 'A\r\n\r\nB', age: 1 }) });
  expect(rows[1].issues).toEqual(Person.tryFromArray({ fullName: 'C', age: 'x' }).issues);
});

describe('a file gives the same rows', () => {
  const bytes = Buffer.from(CLEAN);
  test.each([
    ['as bytes', () => bytes],
    ['as an ArrayBuffer', () => new Uint8Array(bytes).buffer],
    ['as a Blob', () => new Blob([CLEAN])],
    ['as a web stream', () => new Blob([CLEAN]).stream()],
    ['as a Node stream of single bytes', () => Readable.from([...bytes].map((byte) => Buffer.of(byte)))],
    ['as pieces of text', () => CLEAN.split('')],
    ...[';', '\t', '|'].map((mark) => [`with ${JSON.stringify(mark)}`, () => CLEAN.replaceAll(',', mark)]),
    ['with a sep= line', () => `\uFEFFsep=:\r\n${CLEAN.replaceAll(',', ':')}`],
    ['with a byte-order mark', () => Buffer.from(`\uFEFF"fullName"${CLEAN.slice(8)}`)],
    ['in UTF-16LE', () => Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['in UTF-16BE', () => Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16()],
    ['with other line ends', () => 'fullName,age\rZoë 😀,36\r\r\nBob,7\n\u001A'],
    ['with empty rows', () => `\n,,\n${CLEAN.replaceAll('\n', '\n \n,\n"",""\n,,,,\n')}`],
    ['with a title', () => `"Staff" list; 2025\n"Age, by "\nan "open, "quote\n\n${CLEAN}`],
    ['with nineteen rows above the header', () => 'title\n\n'.repeat(19) + CLEAN],
    ['with a retyped header', () => CLEAN.replace('fullName,age', '"Full\nNAME" , Age:')],
    ['with a delimiter at the end of the header', () => CLEAN.replace('age', 'age,').replace('36', '36,')],
    ['with spaces around quoted cells', () => 'fullName;age\n "Zoë 😀" ; "36"\n"Bob";"7" '],
    ['with other columns, even repeated ones', () => 'x,age,x,__proto__,fullName\n1,36,2,3,Zoë 😀\n,7,,,Bob'],
  ])('%s', async (_, source) => {
    expect(await valuesOf(Person, source())).toEqual([ZOE, BOB]);
  });
});

describe('cells', () => {
  test('keep their spaces, and a quote inside an unquoted cell is a character', async () => {
    expect(await valuesOf(Person, 'fullName,age,note\n 12" disk ,1,"say ""a,b"""\n3" nail,2,""""')).toEqual([
      { fullName: ' 12" disk ', age: 1, note: 'say "a,b"' },
      { fullName: '3" nail', age: 2, note: '"' },
    ]);
  });

  test('a row of the wrong width is that row’s issue', async () => {
    const rows = await collect(readCsv(Person, 'fullName,age\nA\nB,1,5\nC,2'));
    expect(rows.map(({ issues }) => issues?.[0].message)).toEqual([
      'expected 2 cells as in the header, got 1',
      'expected 2 cells as in the header, got 3; a cell that holds the delimiter needs quotes',
      undefined,
    ]);
    expect(rows[0].issues).toMatchObject([
      { code: 'invalid_csv', path: [], dto: 'Person', params: { reason: 'width' } },
    ]);
  });

  test('in a file of one column, a comma belongs to the cell only where it is the decimal mark', async () => {
    const Price = defineDto({ price: [Floating()] });
    expect(await valuesOf(Price, 'price\n1,5', { locale: 'de' })).toEqual([{ price: 1.5 }]);
    expect(await valuesOf(Price, 'price\n1,5')).toEqual([[': invalid_csv']]);
  });

  test('are JSON for an array or a nested DTO, and broken JSON is reported with the other issues', async () => {
    const Order = defineDto({
      ids: [ArrayOf('int')],
      by: [Nullable(), Dto(Person)],
      tags: [Split(',')],
      text: [Str()],
      soft: [Optional(), ArrayOf('int'), FailTo([])],
    });
    const text = 'ids;by;tags;text;soft\n[1];{"fullName":"Bob","age":7};["a,b"];[1];\n[];;[a],b;{;[1\n[1;{"age":1};a;;';
    expect(await valuesOf(Order, text)).toEqual([
      { ids: [1], by: BOB, tags: ['a,b'], text: '[1]' },
      { ids: [], by: null, tags: ['[a]', 'b'], text: '{', soft: [] },
      ['ids: invalid_json', 'by.fullName: required', 'text: required'],
    ]);
  });

  test('lose the apostrophe before a formula only on request', async () => {
    const text = "fullName,age,note\n'=1+1,1,'tis";
    expect(await valuesOf(Person, text)).toEqual([{ fullName: "'=1+1", age: 1, note: "'tis" }]);
    expect(await valuesOf(Person, text, { unescapeFormulas: true })).toEqual([
      { fullName: '=1+1', age: 1, note: "'tis" },
    ]);
  });
});

describe('options', () => {
  test('keys are loose and blanks absent, unless the call or the class says otherwise', async () => {
    const text = 'Full name,age,note\n,1,';
    expect(await valuesOf(Person, text)).toEqual([['Full name: required']]);
    expect(await valuesOf(Person, text, { blank: 'keep' })).toEqual([{ fullName: '', age: 1, note: '' }]);
    const Exact = defineDto({}, { base: Person, keyType: 'dashed', blank: 'keep' });
    expect(await valuesOf(Exact, 'full-name,age\n,1')).toEqual([{ fullName: '', age: 1 }]);
    expect((await faultOf(Exact, text)).message).toContain('no column for "full-name"');
    const Joined = IntersectionType(
      defineDto({ note: [Str()] }, { blank: 'keep' }),
      defineDto({ age: [Optional(), Str()] }),
    );
    expect(await valuesOf(Joined, 'note,age,x\n,,1')).toEqual([{ note: '' }]);
  });

  test('strict does not reach a file', async () => {
    configure({ strict: true });
    expect(await valuesOf(defineDto({}, { base: Person, strict: true }), CLEAN, { strict: true })).toEqual([ZOE, BOB]);
  });

  test('the header needs no column for a field that the call does not require', async () => {
    expect(await valuesOf(Person, 'age\n1', { partial: true })).toEqual([{ age: 1 }]);
    expect(await valuesOf(PartialType(Person), 'People\nage\n1')).toEqual([{ age: 1 }]);
    const Staff = defineDto({ id: [MapFrom('No.', 'Key'), Integer()], pay: [Groups('hr'), Integer()] });
    expect(await valuesOf(Staff, 'key\n1')).toEqual([{ id: 1 }]);
    expect((await faultOf(Staff, 'key\n1', { groups: ['hr'] })).message).toContain('"pay"');
  });

  test('delimiter, encoding and unknownKeys apply', async () => {
    const legacy = Buffer.from('fullName~age~x\nZo\xEB \x80~1~', 'latin1');
    const options = { delimiter: '~', encoding: 'windows-1252' };
    expect(await valuesOf(Person, legacy, options)).toEqual([{ fullName: 'Zoë €', age: 1 }]);
    expect(await valuesOf(Person, legacy, { ...options, unknownKeys: 'reject' })).toEqual([['x: unknown_key']]);
    expect(await valuesOf(Person, Buffer.from(`\uFEFF${CLEAN}`), { encoding: 'latin1' })).toEqual([ZOE, BOB]);
  });

  test('a mistake in the call throws at once', async () => {
    expect(configError(() => readCsv(Person, CLEAN, { delimeter: ';' }))).toContain('"delimiter"');
    expect(configError(() => readCsv(Person, CLEAN, { delimiter: '"' }))).toContain('one character');
    expect(configError(() => readCsv(Person, CLEAN, { encoding: 'ansi' }))).toContain('windows-1252');
    expect(configError(() => readCsv(Person, { path: 'a.csv' }))).toContain('needs CSV text');
    await expect(rowsOf(Person, [BOB])).rejects.toThrow(DtoConfigError);
  });

  test('a class that waits is waited for', async () => {
    const Login = defineDto({ name: [Trimmed(), Assert.Async(async (name) => name !== 'root', 'is taken')] });
    expect(await valuesOf(Login, 'name\nroot\nada')).toEqual([['name: check_failed'], { name: 'ada' }]);
  });
});

describe('a file that cannot be read is one error', () => {
  test.each([
    ['', 'line 1: no header found: the file is empty'],
    ['Staff\nname;age\nA;1', 'line 2: no header found: this row has no column for "fullName"'],
    ['"A";"1"\n', 'none of the first 20 rows has columns for "fullName", "age"'],
    ['title\n'.repeat(20) + CLEAN, 'none of the first 20 rows'],
    ['data/people.csv', 'not a path'],
    ['\nAge,full name,AGE\n', 'line 2: the columns 1 and 3 both match "age"'],
    ['age,age,fullName\n', 'the columns 1 and 2 both match'],
    [`"${CLEAN}`, 'line 1: a quote is left open'],
    [`${CLEAN}"a\nb","Cy,3\nDi,4\n`, 'line 5: a quote is left open'],
    [`${CLEAN}"Cy,3\nDi,4\n"Ed",5\n`, 'line 4: a quote is left open, or text follows'],
    [`${CLEAN}"Big" Joe,3`, 'line 4: a quote is left open, or text follows'],
    [Buffer.from(CLEAN, 'latin1'), /line 2: the file is not UTF-8.*option encoding/],
    [Buffer.from(CLEAN).subarray(0, 16), 'line 2: the file is not UTF-8'],
    [Buffer.from('fullName,age\nA,1', 'utf16le'), /line 1: the file is not UTF-8.*option encoding/],
  ])('%j', async (source, words) => {
    expect((await faultOf(Person, source)).message).toMatch(words);
  });

  test('after the rows before it, and with the line in its params', async () => {
    const rows = readCsv(Person, `${CLEAN}${'x'.repeat(19)},1\n`, { maxRowLength: 20 });
    expect([(await rows.next()).value.line, (await rows.next()).value.line]).toEqual([2, 3]);
    await expect(rows.next()).rejects.toMatchObject({ issues: [{ params: { reason: 'length', max: 20, line: 4 } }] });
    expect(await rowsOf(Person, `${CLEAN}${'x'.repeat(18)},1\n`, { maxRowLength: 20 })).toHaveLength(3);
  });

  test('an error of the source itself is passed on', async () => {
    await expect(rowsOf(Person, createReadStream('no-such-file.csv'))).rejects.toMatchObject({ code: 'ENOENT' });
  });
});

describe.each([
  [
    'a Node stream',
    (text) => {
      const source = new PassThrough();
      source.write(text);
      return { source, isClosed: () => source.destroyed };
    },
  ],
  [
    'a web stream',
    (text) => {
      const cancel = vi.fn();
      return {
        source: new ReadableStream({ start: (stream) => stream.enqueue(text), cancel }),
        isClosed: () => cancel.mock.calls.length > 0,
      };
    },
  ],
])('%s that has stalled is closed', (_, stalledAfter) => {
  test('when the loop ends early', async () => {
    const { source, isClosed } = stalledAfter(CLEAN);
    for await (const row of readCsv(Person, source)) if (row.ok) break;
    expect(isClosed()).toBe(true);
  });

  test('when the file cannot be read', async () => {
    const { source, isClosed } = stalledAfter('age,age,fullName\n');
    await faultOf(Person, source);
    expect(isClosed()).toBe(true);
  });

  test.each([0, 1, 2])('when the signal aborts after %i rows', async (count) => {
    const { source, isClosed } = stalledAfter(CLEAN);
    const controller = new AbortController();
    const rows = readCsv(Person, source, { signal: controller.signal });
    for (let read = 0; read < count; read++) await rows.next();
    if (count === 2) setTimeout(() => controller.abort('enough'));
    else controller.abort('enough');
    await expect(rows.next()).rejects.toBe('enough');
    expect(isClosed()).toBe(true);
  });
});
