import {
  ArrayOf,
  Assert,
  BigInteger,
  Bool,
  DateOnly,
  DateTime,
  DecimalText,
  defineDto,
  Enum,
  Field,
  Floating,
  Integer,
  Str,
  TimeOnly,
  Tuple,
} from 'castchain';
import { Is } from 'castchain/checks';
import { readCsv } from 'castchain/csv';
import * as catalogs from 'castchain/messages';
import { describe, expect, test } from 'vitest';
import { issue } from '../support/cast.js';
import { CODES } from '../support/codes.js';

const { en, de, es, fr, zh } = catalogs;
// Intl's choice of spaces differs between versions of ICU.
const worded = (messages, steps, value) => issue(steps, value, { messages }).message.replace(/\s/g, ' ');

const CASES = [
  [() => [Str()], undefined, 'This field is required.'],
  [() => [Str()], {}, 'Must be text.'],
  [() => [Integer()], 'two', 'Must be a whole number.'],
  [() => [Integer()], '', 'Must not be empty.'],
  [() => [Floating()], '1,5', 'Must be a number.'],
  [() => [Floating()], '9007199254740993', 'Has too many digits.'],
  [() => [Bool()], 'maybe', 'Must be true or false.'],
  [() => [DateTime({ locale: 'de' })], '3.4.25', 'The year must have four digits.'],
  [() => [DateTime()], '03/04/2025', 'This date can be read in more than one way. Write it as 2025-12-31.'],
  [
    () => [DateTime({ timeZone: 'Europe/Paris' })],
    '2024-03-31T02:30',
    'This time does not exist on that day, because the clocks change.',
  ],
  [() => [DateTime('dd.MM.yyyy')], 'soon', 'Must be a valid date.'],
  [() => [TimeOnly()], 'noonish', 'Must be a valid time of day.'],
  [() => [Enum(['s', 'm', 'l'])], 'xl', 'Must be “s”, “m”, or “l”.'],
  [() => [Enum(['s', 'm'])], {}, 'Must be “s” or “m”.'],
  [() => [Assert.In([1000, 2000])], 3, 'Must be 1000 or 2000.'],
  [() => [Enum([...'abcdefghijk'])], 'z', 'Must be one of the allowed values.'],
  [() => [Assert.NotIn(['root'])], 'root', 'This value is not allowed.'],
  [() => [Assert.Regex(/^[A-Z]{2}\d+$/)], 'x', 'Is not in the expected format.'],
  [() => [Assert.Email()], 'x', 'Must be a valid email address.'],
  [() => [Assert.Url()], 'x', 'Must be a valid web address.'],
  [() => [Is.IBAN()], 'x', 'Must be a valid IBAN.'],
  [() => [Is.HexColor()], 'x', 'Is not in the expected format.'],
  [() => [Assert.Length({ min: 1, max: 5 })], '', 'Must have at least 1 character.'],
  [() => [Assert.Length({ min: 1, max: 2 })], 'abc', 'Must have at most 2 characters.'],
  [() => [ArrayOf(String), Assert.Length({ max: 1 })], ['a', 'b'], 'Must have at most 1 item.'],
  [() => [Tuple([Str(), Str()])], ['a'], 'Must have exactly 2 items.'],
  [() => [Assert.Range({ min: 1, max: 12500.5 })], 20000, 'Must be at most 12,500.5.'],
  [() => [Assert.Range({ above: 0 })], 0, 'Must be greater than 0.'],
  [() => [Assert.Range({ min: 3, max: 3 })], 0, 'Must be 3.'],
  [() => [BigInteger(), Assert.Range({ min: 9007199254740993n })], '1', 'Must be at least 9,007,199,254,740,993.'],
  [() => [DecimalText(2, { min: '0.50' })], '0.1', 'Must be at least 0.50.'],
  [() => [DecimalText(2)], '0.125', 'Must have at most 2 decimal places.'],
  [() => [DateOnly({ min: '2025-01-01' })], '2024-12-31', 'Must not be before January 1, 2025.'],
  [() => [TimeOnly({ max: '17:30' })], '18:00', 'Must not be after 5:30 PM.'],
  [
    () => [DateTime(), Assert.Range({ below: new Date('2025-01-01T12:00Z') })],
    '2026-01-01',
    'Must be before January 1, 2025 at 12:00:00 PM UTC.',
  ],
  [() => [Assert.File({ maxSize: 2048 })], new Blob(['x'.repeat(3000)]), 'The file must not be larger than 2 kB.'],
  [() => [Assert.File({ maxSize: 1999 })], new Blob(['x'.repeat(3000)]), 'The file must not be larger than 1.9 kB.'],
  [() => [Assert.File({ types: ['image/*'] })], new Blob(['x']), 'This type of file is not allowed.'],
  [() => [Field(defineDto({}, { name: 'AddressDto' }))], 5, 'Must be a group of fields.'],
];

test.each(CASES)('English, case %#', (steps, value, expected) => {
  expect(worded(en, steps(), value)).toBe(expected);
});

describe.each(Object.entries(catalogs))('%s', (name, messages) => {
  test('has a whole sentence for every code, even without params', () => {
    expect(CODES.size).toBeGreaterThan(35);
    expect([...CODES].filter((code) => !/^[^{}]+[.。]$/.test(messages({ code }) ?? ''))).toEqual([]);
  });

  test('words an issue that went through JSON the same, in its own language, and shows nothing of the code', () => {
    for (const [steps, value] of CASES) {
      const sent = JSON.parse(JSON.stringify(issue(steps(), value)));
      expect(messages(sent)).toBe(issue(steps(), value, { messages }).message);
      expect(messages(sent)).not.toMatch(/[{}^*]|undefined|NaN|Dto|yyyy|option|root|HexColor/);
      expect(messages(sent) === en(sent)).toBe(name === 'en');
    }
  });

  test('leaves other codes alone, and copes with params of another shape', () => {
    expect([messages({ code: 'taken' }), messages({ code: 'constructor' })]).toEqual([undefined, undefined]);
    const odd = { bound: 'constructor', min: {}, allowed: 'a', operator: 7, format: 'toString', max: '2024-99-99' };
    for (const code of CODES) expect(messages({ code, params: odd })).toMatch(/^[^{}]+[.。]$/);
  });
});

test('numbers, dates, plurals and lists are written as each language does', () => {
  const inEach = (steps, value) => [de, es, fr, zh].map((messages) => worded(messages, steps, value));
  expect(inEach([Assert.Range({ max: 12500.5 })], 20000)).toEqual([
    'Darf höchstens 12.500,5 sein.',
    'Debe ser como máximo 12.500,5.',
    'Doit être au plus 12 500,5.',
    '不能大于 12,500.5。',
  ]);
  expect(inEach([Assert.Length({ max: 0 })], 'a')).toEqual([
    'Darf höchstens 0 Zeichen haben.',
    'Debe tener como máximo 0 caracteres.',
    'Doit comporter au plus 0 caractère.',
    '最多允许 0 个字符。',
  ]);
  expect(worded(de, [Enum(['a', 'b', 'c'])], 'x')).toBe('Muss „a“, „b“ oder „c“ sein.');
  expect(worded(de, [DateOnly({ max: '2025-03-04' })], '2026-01-01')).toBe('Darf nicht später als 4. März 2025 sein.');
});

test('a comparison names the other field, and speaks of days as days', () => {
  const compared = (step, operator, first, second) =>
    defineDto({ first: [step()], second: [step(), Assert.Compare(operator, 'first')] }).tryFromArray(
      { first, second },
      { messages: en },
    ).issues[0].message;
  expect(compared(Str, '==', 'a', 'b')).toBe('Must match “first”.');
  expect(compared(Integer, '>', 2, 1)).toBe('Must be greater than “first”.');
  expect(compared(DateOnly, '>', '2025-01-02', '2025-01-01')).toBe('Must be after “first”.');
});

test("a step's own message wins", () => {
  expect(worded(de, [Assert.Email({ message: 'Check the address' })], 'x')).toBe('Check the address');
});

test.each([
  ['name;amout\nA;1', 'Zeile 1: Es fehlt eine Spalte für „amount“.'],
  ['name;amount;Amount\nA;1;2', 'Zeile 1: Es gibt mehrere Spalten für „amount“.'],
  ['name;amount\n"A;1', 'Zeile 2: Ein Anführungszeichen ist nicht geschlossen oder steht falsch.'],
  ['name;amount\nA', 'Diese Zeile hat mehr oder weniger Zellen als die Kopfzeile.'],
])('the fault of a CSV file keeps its line and cause: %j', async (text, expected) => {
  const first = readCsv(defineDto({ name: [Str()], amount: [Integer()] }), text, { messages: de }).next();
  const { issues } = await first.then(
    ({ value }) => value,
    (error) => error,
  );
  expect(issues.map(({ message }) => message)).toEqual([expected]);
});
