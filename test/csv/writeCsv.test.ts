import {
  ArrayOf,
  BaseDto,
  BigInteger,
  Bool,
  CastingError,
  Computed,
  DateTime,
  DecimalText,
  defineDto,
  Dto,
  Field,
  Floating,
  Groups,
  Join,
  LocalizedNumber,
  MapTo,
  Nullable,
  Optional,
  Outbound,
  PerItem,
  Secret,
  Split,
  Str,
} from 'castchain';
import { writeCsv } from 'castchain/csv';
import { Decimal } from 'decimal.js';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { configError } from '../support/cast.js';
import { collect, rowsOf } from './support.js';

const linesOf = (Class, inputs, options = undefined) => [
  ...writeCsv(
    Class,
    inputs.map((input) => Class.fromArray(input)),
    options,
  ),
];

class Account extends BaseDto {
  @Str() userName;
  @Optional() @Nullable() @DateTime() seenAt;
  @Bool() active = true;
  @MapTo(null) @Str() hash = 'h4sh';
  @Groups('hr') @Floating() pay = 1;
  @Optional() @Field(Secret) token;
  @Computed() get initial() {
    return this.userName[0];
  }
}

test('the columns are the output keys of the class, whatever the rows have', () => {
  const inputs = [
    { userName: 'a,"b"\nc' },
    { userName: 'd', seenAt: '2024-01-02', token: 't0ken' },
    { userName: 'e', seenAt: null },
  ];
  expect(linesOf(Account, inputs, { keyType: 'underscored' })).toEqual([
    'user_name,seen_at,active,token,initial\n',
    '"a,""b""\nc",,true,,a\n',
    `d,2024-01-02T00:00:00.000Z,true,${new Secret('x').toJSON()},d\n`,
    'e,,true,,e\n',
  ]);
  expect(linesOf(Account, [], { groups: ['hr'], fields: ['userName', 'pay'], delimiter: ';', bom: true })).toEqual([
    '\uFEFFuserName;pay\n',
  ]);
});

test('a subclass or an entity is cut down to the class, and what it hides stays hidden', () => {
  class Admin extends Account {
    @MapTo(null) @Bool() active = true;
    @Str() level = 'root';
  }
  const dtos = [Admin.fromArray({ userName: 'a' }), { userName: 'b', active: false, hash: 'h4sh', pay: 2, more: 1 }];
  expect([...writeCsv(Account, dtos)].slice(1)).toEqual(['a,,,,a\n', 'b,,false,,b\n']);
});

test.each(['=1+1', '+1', '-5', '@cmd', '\tx', ' =1', '＝1', "'=1"])(
  'the text %j is escaped, in a header too',
  (text) => {
    const Note = defineDto({ note: [MapTo(text), Str()] });
    const linesWith = (options) => linesOf(Note, [{ note: text }], options).map((line) => line.replaceAll('"', ''));
    expect(linesWith()).toEqual([`'${text}\n`, `'${text}\n`]);
    expect(linesWith({ escapeFormulas: false })).toEqual([`${text}\n`, `${text}\n`]);
  },
);

test('numbers are never escaped, and take the decimal mark of the locale that will read them', () => {
  const Amounts = defineDto({
    float: [Floating()],
    exact: [DecimalText(3)],
    big: [BigInteger()],
    object: [Field(Decimal)],
    english: [Floating({ locale: 'en' })],
    worded: [Floating(), Outbound(), LocalizedNumber('de')],
    text: [Str()],
  });
  const input = { float: -1.5, exact: -1.5, big: -12, object: '-2.5', english: -1.234, worded: -1234.5, text: '1.5' };
  expect(linesOf(Amounts, [input])[1]).toBe('-1.5,-1.500,-12,-2.5,-1.234,"-1.234,5",1.5\n');
  expect(linesOf(Amounts, [input], { locale: 'de', delimiter: ';' })[1]).toBe(
    '-1,5;-1,500;-12;-2,5;-1.234;-1.234,5;1.5\n',
  );
});

test('an array or a nested DTO is JSON unless an outbound step makes text of it, and all read back', async () => {
  const Line = defineDto({ price: [DecimalText(3)], code: [Str()], qty: [Floating()] });
  const Order = defineDto({
    first: [Dto(Line)],
    all: [ArrayOf(Line)],
    rates: [PerItem([DecimalText()])],
    tags: [Split('|')],
    words: [Split('|'), Outbound(), Join('|')],
  });
  const line = { price: '1.234', code: '1.234', qty: 1.5 };
  const input = { first: line, all: [line], rates: ['1.125'], tags: 'a|b', words: '[1]' };
  const lines = linesOf(Order, [input], { locale: 'de' });
  expect(lines[1]).toContain('"[""1,125""]","[""a"",""b""]",[1]');
  expect(await rowsOf(Order, lines, { locale: 'de' })).toEqual([[2, { ...Order.fromArray(input) }]]);
});

test('a row with nothing set is still a row', async () => {
  const Sparse = defineDto({ a: [Optional(), Str()], b: [Optional(), Str()] });
  expect(await rowsOf(Sparse, linesOf(Sparse, [{}, { b: 'b' }]))).toEqual([
    [2, {}],
    [3, { b: 'b' }],
  ]);
});

test('a stream is read as lines are asked for, and closed if they no longer are', async () => {
  const stream = Readable.from([Account.fromArray({ userName: 'a' }), Account.fromArray({ userName: 'b' })]);
  for await (const line of writeCsv(Account, stream)) if (line) break;
  expect(stream.destroyed).toBe(true);
  expect(await collect(writeCsv(Account, Readable.from([]), { fields: ['active'] }))).toEqual(['active\n']);
});

test('mistakes, and output that fails', () => {
  expect(configError(() => writeCsv(Account, new Account()))).toContain('needs an iterable');
  expect(configError(() => [...writeCsv(Account, [null])])).toContain('needs DTOs, got null');
  expect(configError(() => writeCsv(Account, [], { separator: ';' }))).toContain('has no option "separator"');
  expect(configError(() => writeCsv(Account, [], { fields: [] }))).toContain('no field to write');
  const broken = Object.assign(Account.fromArray({ userName: 'a' }), { seenAt: new Date(NaN) });
  expect(() => [...writeCsv(Account, [broken])]).toThrow(CastingError);
});
