import { Field, getCasterMetadata, Nullable, Secret, toJsonSchema } from 'castchain';
import { Is } from 'castchain/checks';
import validator from 'validator';
import { expect, test } from 'vitest';
import { cast, dtoWith, issue, mistake, thrownBy } from '../support/cast.js';

const NEEDED = {
  DivisibleBy: [2],
  Hash: ['md5'],
  IdentityCard: ['any'],
  In: [['a']],
  LicensePlate: ['any'],
  PassportNumber: ['US'],
  PostalCode: ['any'],
  VAT: ['DE'],
  Whitelisted: ['abc'],
};
const SAMPLES = [
  '',
  'a',
  'A',
  '10',
  '1.5',
  'true',
  '#fff',
  '::1',
  'a@example.com',
  '2024-01-01',
  '12:30',
  'DE',
  '{}',
  'é😀',
];

test('there is a check for each function of validator', () => {
  const functions = Object.keys(validator).filter(
    (key) => /^is[A-Z]/.test(key) && typeof validator[key] === 'function',
  );
  expect(Object.keys(Is).sort()).toEqual(functions.map((key) => key.slice(2)).sort());
});

test.each(Object.keys(Is))('Is.%s gives the verdict of its function, and takes a message', (name) => {
  const args = NEEDED[name] ?? [];
  const Class = dtoWith([Is[name](...args, { message: 'own' })]);
  expect(SAMPLES.map((value) => Class.tryFromArray({ value }).issues?.[0].message)).toEqual(
    SAMPLES.map((value) => (validator[`is${name}`](value, ...args) ? undefined : 'own')),
  );
});

test.each([
  [Is.IP(4), '10.0.0.1', '::1'],
  [Is.Email({ allow_display_name: true, message: 'own' }), 'Ada <ada@example.com>', 'Ada'],
  [Is.Alpha('de-DE', { ignore: ' ', message: 'own' }), 'Grüß Gott', 'Grüß 1'],
  [Is.Alpha(undefined, { ignore: '-' }), 'a-b', 'a b'],
  [Is.ISO8601({ strict: true }), '2024-02-29', '2023-02-29'],
  [Is.URL(Object.freeze({ require_tld: false })), 'http://localhost', 'http://'],
])('check %# passes its arguments on', (step, good, bad) => {
  expect(cast([step], good)).toBe(good);
  expect(issue([step], bad).path).toEqual(['value']);
});

test('an issue says what was expected, with the code of the built-in check where there is one', () => {
  expect(issue([Is.IBAN()], 'DE00')).toMatchObject({
    code: 'invalid_format',
    message: 'expected an IBAN',
    params: { format: 'IBAN' },
  });
  expect([Is.Email(), Is.URL(), Is.UUID()].map((step) => issue([step], 'x').code)).toEqual([
    'invalid_email',
    'invalid_url',
    'invalid_uuid',
  ]);
});

test('a check converts nothing, looks inside a Secret, and refuses text on which validator throws', () => {
  expect(issue([Is.Int()], 5).code).toBe('invalid_type');
  expect(cast([Nullable(), Is.Int()], null)).toBeNull();
  expect(issue([Field(Secret), Is.StrongPassword()], 'weak').message).toBe('expected a stronger password');
  expect(issue([Is.Email()], '\uD800@example.com').code).toBe('invalid_email');
});

test('it runs on output if asked, and shows in metadata and schemas', () => {
  const dto = dtoWith([Is.Port({ outbound: true })]).fromArray({ value: 'x' });
  expect(thrownBy(() => dto.toOutboundArray()).issues[0].code).toBe('invalid_format');
  expect(JSON.stringify(getCasterMetadata(dtoWith([Is.IP(4)])))).toContain('Is.IP');
  expect(toJsonSchema(dtoWith([Is.Email(), Is.Length({ max: 9 })])).properties.value).toEqual({
    type: 'string',
    format: 'email',
    maxLength: 9,
  });
});

test('arguments that validator cannot use are mistakes', () => {
  expect(mistake([Is.PostalCode('zz')])).toContain("Invalid locale 'zz'");
  expect(mistake([Is.StrongPassword({ returnScore: true })])).toContain('Remove returnScore');
  expect(mistake([Is.IBAN({ message: 5 })])).toContain('needs message to be');
});
