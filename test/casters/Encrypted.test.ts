import {
  ArrayFromCsv,
  Bool,
  CastTo,
  CsvFromArray,
  defineDto,
  Dto,
  Encrypted,
  explain,
  FailTo,
  Field,
  Integer,
  JsonDecode,
  Nullable,
  Optional,
  Outbound,
  PerItem,
  Secret,
  Trimmed,
} from 'castchain';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { cast, dtoWith, output, thrownBy } from '../support/cast.js';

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
