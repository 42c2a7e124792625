import {
  ArrayFromCsv,
  ArrayOf,
  Assert,
  Bool,
  CastTo,
  CsvFromArray,
  DecimalText,
  defineDto,
  Dto,
  Encrypted,
  explain,
  Factory,
  FailNextTo,
  FailTo,
  Field,
  FirstOf,
  Floating,
  FullDto,
  Integer,
  JsonDecode,
  LocalizedNumber,
  Nullable,
  Optional,
  Outbound,
  PerItem,
  Secret,
  Trimmed,
  Uppercase,
  Wrap,
} from 'castchain';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { cast, dtoWith, mistake, output, thrownBy } from '../support/cast.js';

const cipher = {
  encrypt: (plain) => `<${plain}>`,
  decrypt(text) {
    if (!/^<.*>$/.test(text)) throw new Error(`cannot decrypt ${text}`);
    return text.slice(1, -1);
  },
};

test('a Secret gives its text only through reveal', () => {
  const dto = dtoWith([Field(Secret)]).fromArray({ value: 'hunter2' });
  expect(dto.value.reveal()).toBe('hunter2');
  expect(dto.toOutboundArray()).toEqual({ value: '***' });
  expect(
    [
      JSON.stringify(dto.value),
      `${dto.value}`,
      inspect(dto, { showHidden: true }),
      inspect(structuredClone(dto)),
    ].join(),
  ).not.toContain('hunter2');
});

test('decrypts first and encrypts last, wherever it stands', () => {
  const steps = [ArrayFromCsv(), PerItem(), Integer(), Encrypted(cipher), Outbound(), CsvFromArray(';')];
  expect(cast(steps, '<1,2>')).toEqual([1, 2]);
  expect(output(steps, '<1,2>')).toBe('<1;2>');
});

test('a Secret is encrypted, not masked, and other values go as JSON', () => {
  const Login = defineDto({ pin: [Field(Secret)] });
  expect(output([Field(Secret), Encrypted(cipher)], '<hunter2>')).toBe('<hunter2>');
  expect(output([Encrypted(cipher), JsonDecode(), Dto(Login)], '<{"pin":"1"}>')).toBe('<{"pin":"1"}>');
  expect(output([PerItem([Encrypted(cipher), Integer()])], ['<1>'])).toEqual(['<1>']);
  expect(output([Nullable(), Encrypted(cipher)], null)).toBe(null);
});

const Login = defineDto({ pin: [Integer()], password: [Optional(), Field(Secret)] });

test.each([
  ['a step before the Secret', [Integer(), Field(Secret)], 'hunter2'],
  ['a list of secrets', [PerItem([Bool(), Field(Secret)])], ['hunter2']],
  ['a cipher that throws', [Encrypted(cipher)], 'hunter2'],
  ['a step after decrypting', [Encrypted(cipher), Integer()], '<hunter2>'],
  [
    'a caster that throws',
    [
      CastTo((text) => {
        throw new Error(text);
      }),
      Field(Secret),
    ],
    'hunter2',
  ],
  ['a DTO with a Secret inside', [JsonDecode(), Dto(Login)], '{"password":"hunter2"'],
  ['a field of such a DTO', [Dto(Login)], { pin: 'hunter2' }],
])('input refused by %s shows nowhere', (_, steps, value) => {
  const error = thrownBy(() => cast(steps, value));
  expect(inspect(error, { showHidden: true, depth: 5 })).not.toContain('hunter2');
  expect(explain(dtoWith(steps), { value })).not.toContain('hunter2');
});

test("nor does it show in a handler's error, or where a caster makes the Secret", () => {
  expect(
    cast([Integer(), FailTo(0, { handler: (error) => error.message }), Field(Secret)], 'hunter2').reveal(),
  ).not.toContain('hunter2');
  expect(explain(dtoWith([Trimmed(), CastTo((text) => new Secret(text))]), { value: 'hunter2' })).not.toContain(
    'hunter2',
  );
});

test.each([
  ['Wrap', [Wrap([Trimmed(), Encrypted(cipher)])]],
  ['a guard', [Trimmed(), FailNextTo(''), Encrypted(cipher)]],
])('it is first and last from inside %s too', (_, steps) => {
  expect(cast(steps, '< ab >')).toBe('ab');
  expect(output([...steps, Outbound(), CastTo((text) => `${text}!`)], '< ab >')).toBe('<ab!>');
});

test('under PerItem it is first and last for each item, and outbound steps see encrypted items', () => {
  const steps = [ArrayFromCsv(), PerItem([Uppercase(), Encrypted(cipher)]), Outbound(), CsvFromArray(';')];
  expect(cast([PerItem([Integer(), Encrypted(cipher)])], ['<1>'])).toEqual([1]);
  expect(output(steps, '<a>,<b>')).toBe('<A>;<B>');
});

test('plain text from another DTO is refused with the remedy', () => {
  const source = dtoWith([]).fromArray({ value: 'plain' });
  expect(thrownBy(() => dtoWith([Encrypted(cipher)]).from(source)).message).toContain('only as a Secret');
});

test('plain text in the place of a Secret is masked, is not serialized, and is stored as it is', () => {
  const Login = defineDto({ age: [Integer()], password: [Field(Secret)] });
  const kept = [{ age: 'old', password: 'hunter2' }];
  const dto = dtoWith([ArrayOf(Login, { onError: 'keep' })], { base: FullDto }).fromArray({ value: kept });
  expect(dto.toArray().value).toEqual([{ age: 'old', password: '***' }]);
  expect(thrownBy(() => dto.serialize()).issues[0].code).toBe('not_serializable');
  expect(dto.serialize({ revealSecrets: true })).toContain('hunter2');
  expect(dto.toEntity({}).value).toEqual(kept);
  expect(Object.assign(new Login(), kept[0]).toOutboundArray().password).toBe('***');
});

test('a Secret that a factory or a function makes stays out of issues', () => {
  const pin = [Integer(), Factory(Secret, (number) => new Secret(String(number)))];
  expect(thrownBy(() => cast(pin, '12x4')).message).not.toContain('12x4');
  const password = [CastTo((text) => new Secret(text)), Assert.Length({ min: 10 })];
  const [tooShort] = thrownBy(() => cast(password, 'hunter2')).issues;
  expect([tooShort.code, String(tooShort.value)]).toEqual(['invalid_length', '***']);
});

test('under FirstOf every cipher reads and the first writes', () => {
  const newer = { encrypt: (plain) => `v2:${plain}`, decrypt: (text) => /^v2:(.*)/.exec(text)[1] };
  const rotating = [FirstOf([Encrypted(newer), Encrypted(cipher)])];
  expect([output(rotating, '<old>'), output(rotating, 'v2:new')]).toEqual(['v2:old', 'v2:new']);
});

test('it never takes other steps out of their order', () => {
  expect(mistake([Trimmed(), Wrap([Encrypted(cipher), Integer()])])).toContain('Write it first');
  expect(mistake([Outbound(), Wrap([Uppercase(), Encrypted(cipher)]), Trimmed()])).toContain('Write it last');
});

test('encrypted items that are out of reach are refused on output, and a lone one is encrypted', () => {
  const joined = [ArrayFromCsv(), PerItem(), Encrypted(cipher), CsvFromArray()];
  expect(thrownBy(() => output(joined, '<a>'))).toMatchObject({ direction: 'outbound' });
  const dto = Object.assign(new (dtoWith([PerItem(), Encrypted(cipher)]))(), { value: 'a' });
  expect(dto.toOutboundArray().value).toBe('<a>');
});

test('a list of plain secrets in an assigned record is not serialized', () => {
  const Outer = dtoWith([Dto(defineDto({ keys: [ArrayOf(Secret)] }))], { base: FullDto });
  const dto = Object.assign(new Outer(), { value: { keys: ['hunter2'] } });
  expect(thrownBy(() => dto.serialize()).issues[0].code).toBe('not_serializable');
});

test('a locale does not misread the number that the field itself encrypted', () => {
  const hex = {
    encrypt: (plain) => Buffer.from(plain).toString('hex'),
    decrypt: (text) => Buffer.from(text, 'hex').toString(),
  };
  const roundTrip = (steps, plain) => {
    const Class = defineDto({ n: [Encrypted(hex), ...steps], other: [Trimmed(), Floating()] }, { locale: 'de' });
    const { n } = Class.fromArray({ n: hex.encrypt(plain), other: '1' }).toOutboundArray();
    return { ...Class.fromArray({ n, other: '1.125' }) };
  };
  expect(roundTrip([Floating()], '1,125')).toEqual({ n: 1.125, other: 1125 });
  expect(roundTrip([DecimalText(3)], '1,5').n).toBe('1.500');
  expect(roundTrip([DecimalText(3), Floating({ locale: 'de' })], '1,5').n).toBe(1.5);
  expect(roundTrip([Floating(), Outbound(), LocalizedNumber('de')], '1125').n).toBe(1125);
});
