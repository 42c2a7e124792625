import * as castchain from 'castchain';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { cast, dtoWith, issue, thrownBy } from '../support/cast.js';
import { Money } from '../support/money.js';

const { Assert, Nullable, Optional, Secret, toJsonSchema } = castchain;

const TEXT_CASTERS =
  'Str Trimmed Lowercase Uppercase Capitalized CamelCase PascalCase SnakeCase KebabCase Slug RemoveDiacritics Base64';

// A step's name and arguments, a value of the right JSON type, one that is only converted, and the type in a schema.
const STRICT = [
  ...TEXT_CASTERS.split(' ').map((name) => [name, [], 'a', 5, 'string']),
  ['RegexReplace', [/a/, 'b'], 'a', 5, 'string'],
  ['Floating', [], 1.5, '1.5', 'number'],
  ['Rounded', [1], 1.25, '1.25', 'number'],
  ['Integer', [], 1, 1.5, 'integer'],
  ['Integer', ['round'], 1.5, '1', 'number'],
  ['LocalizedNumber', [], 1, '1', 'number'],
  ['Bool', [], true, 1, 'boolean'],
  ['Enum', [[1, 2]], 1, '1', 'integer'],
  ['Enum', [['1', '2']], '1', 1, 'string'],
  ['Field', [Number], 1, '1', 'number'],
  ['Field', [Secret], 'a', 1, 'string'],
  ['ArrayOf', [Boolean], [true], ['true'], 'array'],
];

describe.each(STRICT)('under strict, %s %j', (name, args, exact, loose, type) => {
  const step = (...options) => castchain[name](...args, ...options);

  test('takes only its JSON type, by the option or by its own setting', () => {
    for (const [steps, options] of [[[step()], { strict: true }], [[step({ strict: true })]]]) {
      expect(cast(steps, exact, options)).toEqual(cast([step()], exact));
      expect(issue(steps, loose, options).code).toMatch(/^invalid_/);
      expect(toJsonSchema(dtoWith(steps), { io: 'input', ...options }).properties.value.type).toBe(type);
    }
  });

  test('converts again where the step says so', () => {
    expect(cast([step({ strict: false })], loose, { strict: true })).toEqual(cast([step()], loose));
  });
});

test.each(['BigInteger', 'DecimalText'])('under strict, %s takes text, a bigint and an exact number', (name) => {
  const steps = [castchain[name]({ strict: true })];
  expect(['5', 5n, 5].map((value) => String(cast(steps, value)))).toEqual(['5', '5', '5']);
  expect([2 ** 53, true].map((value) => issue(steps, value).code)).toEqual(['out_of_range', 'invalid_type']);
});

test.each([
  ['Floating', [], 'invalid_type'],
  ['Bool', [], 'invalid_type'],
  ['BigInteger', [], 'invalid_number'],
  ['DecimalText', [], 'invalid_number'],
  ['Enum', [['a']], 'invalid_enum'],
])('under strict, %s refuses blank text as it does other text', (name, args, code) => {
  const steps = [Optional(), Nullable(), castchain[name](...args, { strict: true })];
  expect([issue(steps, '').code, issue(steps, 'x').code]).toEqual([code, code]);
});

const WITH_ARGUMENTS = {
  RegexReplace: [/a/, 'b'],
  Split: [','],
  Join: [','],
  Enum: [['a']],
  Field: [Number],
  ArrayOf: [Number],
  Factory: [Money, 'parse'],
  Schema: [z.string()],
  Length: [],
  Range: [],
  Regex: [/a/],
  In: [[1]],
  NotIn: [[true]],
  That: [() => false],
};
const OTHER_CASTERS =
  'FromBase64 Floating Rounded Integer BigInteger DecimalText LocalizedNumber ArrayFromCsv CsvFromArray JsonDecode';
const CHECKS = 'Email Url Uuid File Unique';

test.each([...`${TEXT_CASTERS} ${OTHER_CASTERS} ${CHECKS} Bool NotEmpty`.split(' '), ...Object.keys(WITH_ARGUMENTS)])(
  '%s takes a message, and the code and params stay',
  (name) => {
    const bounds = WITH_ARGUMENTS[name]?.length === 0 ? { min: 1 } : {};
    const step = (options) =>
      (Assert[name] ?? castchain[name])(...(WITH_ARGUMENTS[name] ?? []), { ...bounds, ...options });
    const bad = { Str: {}, Bool: {}, NotEmpty: {} }[name] ?? true;
    expect(issue([step({ message: 'own' })], bad)).toEqual({ ...issue([step()], bad), message: 'own' });
  },
);

test.each([
  [castchain.Floating(), '1,5', 'locale option'],
  [castchain.Integer(), '9007199254740993', 'BigInteger'],
  [castchain.Enum(['EUR']), 'eur', 'ignoreCase'],
  [castchain.DecimalText(1), '0.25', 'mode option'],
  [castchain.DecimalText(), 0.1 + 0.2, 'a scale and a mode'],
])('advice %# is in the log text, and not in what the sender sees', (step, value, advice) => {
  const { message, issues } = thrownBy(() => cast([step], value));
  expect(message).toContain(advice);
  expect(JSON.stringify(issues)).not.toContain(advice);
});
