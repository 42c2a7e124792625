import { Encrypted, Field, FullDto, Secret } from 'castchain';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Gift, inputs, Line, original, Stored } from './stored.js';
import { dtoWith, thrownBy } from '../support/cast.js';

const released = JSON.parse(readFileSync(new URL('stored-fixtures.json', import.meta.url), 'utf8'));

function expectSame(restored, dto) {
  const hidden = (one) => [
    one.touchedFields(),
    String(one.price),
    String(one.fee),
    one.token?.reveal(),
    one.extra?.touchedFields(),
  ];
  expect(restored).toStrictEqual(dto);
  expect(hidden(restored)).toEqual(hidden(dto));
}

test.each([...Object.keys(inputs), 'partial'])('%s is restored exactly, with no chain run twice', (name) => {
  expectSame(Stored.fromUnserialized(original(name).serialize({ revealSecrets: true })), original(name));
});

test.each(Object.entries(released))('released text opens: %s', (name, text) => {
  expectSame(Stored.fromUnserialized(text), original(name));
});

test('plain JSON values serialize as just the touched fields', () => {
  expect(Stored.fromArray({ data: { a: [1] } }).serialize()).toBe('{"data":{"a":[1]}}');
});

test('a class whose constructor takes its one property is restored', () => {
  class Email {
    constructor(address) {
      this.address = address;
    }
  }
  const Contact = dtoWith([Field(Email)], { base: FullDto });
  expect(Contact.fromUnserialized(Contact.fromArray({ value: 'a@b.c' }).serialize()).value).toStrictEqual(
    new Email('a@b.c'),
  );
});

test.each([
  ['an undeclared class', { data: [new URL('https://example.com')] }],
  ['an undeclared DTO', { data: new Gift() }],
  ['a subclass', { lines: [new (class Special extends Line {})()] }],
  ['a function', { data: { run() {} } }],
  ['an invalid date', { data: new Date(NaN) }],
  ['a secret', { token: 'x' }],
  ['a secret inside data', { data: [new Secret('x')] }],
])('refuses to write %s', (_, input) => {
  expect(thrownBy(() => Stored.fromArray(input).serialize())).toMatchObject({
    direction: 'outbound',
    issues: [{ code: 'not_serializable' }],
  });
});

test('refuses a value object whose form loses something, and an encrypted field', () => {
  class Lossy {
    constructor(exact) {
      this.exact = exact;
      this.seen = Math.random();
    }
    toString() {
      return String(this.exact);
    }
  }
  const serializing = (steps) => () => dtoWith(steps, { base: FullDto }).fromArray({ value: 'x' }).serialize();
  expect(thrownBy(serializing([Field(Lossy)])).message).toContain('an instance of Lossy');
  expect(thrownBy(serializing([Encrypted({ encrypt: String, decrypt: String })])).message).toContain('revealSecrets');
});

test.each([
  ['{"data":{"$":"dto","as":"Line","value":{}}}', 'invalid_stored'],
  ['{"lines":[{"$":"dto","as":"Gift","value":{}}]}', 'invalid_stored'],
  ['{"data":{"$":"object","as":"Function","value":"1"}}', 'invalid_stored'],
  ['{"data":{"$":"Date","value":"soon"}}', 'invalid_stored'],
  ['{"data":{"$":"Map","value":[1]}}', 'invalid_stored'],
  ['{"data":{"$":{"toString":1}}}', 'invalid_stored'],
  ['[]', 'invalid_stored'],
  [null, 'invalid_stored'],
  ['{"size":', 'invalid_json'],
  ['{"gone":1}', 'unknown_key'],
])('refuses to open %s, and unserialize changes nothing', (text, code) => {
  const dto = original('plain');
  expect(thrownBy(() => dto.unserialize(text)).issues[0].code).toBe(code);
  expectSame(dto, original('plain'));
});

test('unserialize replaces every field, and may drop those that the class has lost', () => {
  expect(
    original('plain').unserialize('{"lines":[],"gone":1}', { unknownKeys: 'ignore' }).touchedToArray(),
  ).toStrictEqual({ lines: [] });
});
