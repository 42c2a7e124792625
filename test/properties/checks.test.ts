import {
  ArrayFromCsv,
  Assert,
  BigInteger,
  Bool,
  Enum,
  Field,
  Floating,
  IfNull,
  Integer,
  Lowercase,
  NullIf,
  Rounded,
  Secret,
  Str,
  Trimmed,
  Uppercase,
} from 'castchain';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toNode } from '../../src/chain/node.js';
import { sourceOf } from '../../src/chain/source.js';
import { isEqual } from '../../src/data/equality.js';
import { dtoWith } from '../support/cast.js';
import { anyText, damaged, holds } from './arbitraries.js';

const verdictOf = (step) => {
  const Class = dtoWith([step]);
  return (value) => Class.tryFromArray({ value }).ok;
};
const [isEmail, isUuid, isUnique] = [Assert.Email(), Assert.Uuid(), Assert.Unique()].map(verdictOf);

function isPlainlyEmail(text) {
  const [local, domain = '', ...more] = text.split('@');
  const labels = domain.split('.');
  return (
    text.length <= 254 &&
    more.length === 0 &&
    local.split('.').every((atom) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(atom)) &&
    labels.length > 1 &&
    labels.every((label) => /^[a-z\d-]{1,63}$/i.test(label) && !label.startsWith('-') && !label.endsWith('-')) &&
    /^[a-z]./i.test(labels.at(-1))
  );
}

const label = fc.constantFrom('a', 'Z9', '1', 'a-b', 'com', 'x'.repeat(63), 'x'.repeat(64));
const address = fc.oneof(
  fc.emailAddress(),
  fc.array(label, { maxLength: 5 }).map((labels) => `a.b@${labels.join('.')}`),
);

holds(
  'Assert.Email equals the plain rule',
  [fc.oneof(address, damaged(address, '.@-_ 1\n"éKſ'))],
  (text) => expect(isEmail(text)).toBe(isPlainlyEmail(text)),
  5,
);

holds('Assert.Uuid equals the plain pattern', [fc.oneof(fc.uuid(), damaged(fc.uuid(), '-aFgG0/:@`\n'))], (text) => {
  expect(isUuid(text)).toBe(/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text));
});

test('Assert.Uuid takes the hex digits and no other character, in each place', () => {
  const uuid = '123e4567-e89b-12d3-a456-426614174000';
  const characters = Array.from({ length: 0x180 }, (_, code) => String.fromCharCode(code));
  for (const [place, usual] of [...uuid].entries()) {
    const taken = characters.filter((one) => isUuid(uuid.slice(0, place) + one + uuid.slice(place + 1)));
    expect(taken.join('')).toBe(usual === '-' ? '-' : '0123456789ABCDEFabcdef');
  }
});

const scalar = fc.constantFrom(0, -0, 1, '1', 1n, NaN, true, 'a', 'b', 'c', 'd', 'e', 'a longer text');

holds(
  'Assert.In equals looking at each member',
  [fc.array(scalar, { minLength: 1, maxLength: 30, size: 'max' }), scalar],
  (list, value) => {
    expect(verdictOf(Assert.In(list))(value)).toBe(list.some((one) => one === value || Object.is(one, value)));
  },
);

holds('Assert.Length counts code points', [anyText, fc.nat(8), fc.nat(8)], (text, min, more) => {
  const { length } = [...text];
  expect(verdictOf(Assert.Length({ min, max: min + more }))(text)).toBe(length >= min && length <= min + more);
});

const few = fc.anything({
  key: fc.constantFrom('a', 'b'),
  values: [fc.constantFrom(0, -0, 1, '1', 1n, null, NaN), fc.nat(1).map((time) => new Date(time))],
  maxDepth: 2,
  maxKeys: 2,
  withSet: true,
  withMap: true,
});

holds('Assert.Unique equals comparing every pair', [fc.array(few, { maxLength: 5 })], (items) => {
  expect(isUnique(items)).toBe(items.every((one, at) => items.slice(0, at).every((other) => !isEqual(one, other))));
});

const WITH_QUICK_TESTS = [
  ...[Str(), Trimmed(), Lowercase(), Uppercase(), ArrayFromCsv(), Bool(), Enum([0, 'a']), IfNull(1), NullIf([0, ''])],
  ...[Floating(), Integer(), Rounded(1), Rounded(0, { mode: 'ceil' }), BigInteger()],
  ...[Field(Array), Field(Object), Field('any'), Field(URL)],
  ...[
    Assert.NotEmpty(),
    Assert.In([0, 'a']),
    Assert.NotIn([0, 'a']),
    Assert.Range({ above: 0 }),
    Assert.Length({ max: 2 }),
  ],
].map((step) => toNode(sourceOf(step), { dtoClass: Object }).definition);

const anyValue = fc.oneof(
  few,
  anyText,
  fc.double(),
  fc.integer(),
  fc.constantFrom(true, new Secret('a'), new URL('https://example.com')),
);

holds(
  'a value that passes a quick test is one that the step gives back as it is',
  [anyValue],
  (value) => {
    for (const { cast, whenStrict } of WITH_QUICK_TESTS.filter(({ passes }) => passes(value))) {
      expect(value).not.toBeNull();
      expect(cast(value, {})).toBe(value);
      expect(whenStrict?.takes(value)).not.toBe(false);
    }
  },
  3,
);
