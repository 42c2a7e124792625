import { ArrayOf, Assert, defineDto, Field, FullDto, Integer, Nullable, Optional, Secret } from 'castchain';
import { describe, expect, test } from 'vitest';
import { cast, issue, mistake } from '../support/cast.js';
import { Money } from '../support/money.js';

const fileOf = (size, type) => new File([new Uint8Array(size)], 'name', { type });

test.each([
  [
    'Length',
    Assert.Length({ min: 2, max: 3 }),
    ['ab', '😀😀😀', [1, 2], new Set([1, 2])],
    ['😀', 'abcd', []],
    'invalid_length',
  ],
  ['Range', Assert.Range({ min: 0, max: 5 }), [0, 5, 3n], [-0.1, 6n], 'out_of_range'],
  ['Range that excludes', Assert.Range({ above: 0, below: 1 }), [1e-9, 0.999], [0, -0, 1, 1n], 'out_of_range'],
  [
    'NotEmpty',
    Assert.NotEmpty(),
    ['a', 0, false, [''], { a: null }, new Date(0)],
    ['', ' \n', [], {}, new Set(), new Map()],
    'empty',
  ],
  ['NotIn', Assert.NotIn(['root', 0, [1]]), ['Root', '0', [2]], ['root', 0, -0, [1]], 'forbidden_value'],
  [
    'Unique',
    Assert.Unique(),
    [[], [1, '1', 1n], [{ a: 1 }, { a: '1' }], [['a,b'], ['a', 'b']], [new Money(1, 'EUR'), new Money(2, 'EUR')]],
    [
      [1, 2, 1],
      [0, -0],
      [NaN, NaN],
      [new Date(1), new Date(1)],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      [new Money(1, 'EUR'), new Money(1, 'EUR')],
    ],
    'not_unique',
  ],
  [
    'Unique by a key',
    Assert.Unique('id'),
    [[{ id: 1 }, { id: 2 }]],
    [
      [{ id: 1, a: 1 }, { id: 1 }],
      [{}, {}],
    ],
    'not_unique',
  ],
  ['Unique by a function', Assert.Unique((text) => text.toLowerCase()), [['a', 'b']], [['a', 'A']], 'not_unique'],
  ['File by size', Assert.File({ maxSize: 2 }), [fileOf(2, ''), new Blob([])], [fileOf(3, '')], 'invalid_length'],
  [
    'File by type',
    Assert.File({ types: ['image/*', 'Text/CSV'] }),
    [fileOf(1, 'image/png'), fileOf(1, 'text/csv; charset=utf-8')],
    [fileOf(1, 'text/html'), fileOf(1, 'imagery/png'), fileOf(1, '')],
    'invalid_file_type',
  ],
  ['Range of dates', Assert.Range({ min: new Date(5) }), [new Date(5)], [new Date(4)], 'out_of_range'],
  ['Regex', Assert.Regex(/^a/g), ['a', 'a'], ['b'], 'invalid_pattern'],
  [
    'Email',
    Assert.Email(),
    ['a.b+c@example.co.uk', "o'neil@xn--bcher-kva.example"],
    ['a@b', 'a..b@example.com', 'a b@example.com', 'a@-b.com', 'a@b@c.com', 'a@example.com\n', ''],
    'invalid_email',
  ],
  [
    'Url',
    Assert.Url(),
    ['https://example.com/a?b=1', 'HTTP://localhost:80'],
    ['example.com', 'javascript:alert(1)', 'https:example.com', 'https://', ' https://example.com', 'https://a b.com'],
    'invalid_url',
  ],
  [
    'Url with protocols',
    Assert.Url({ protocols: ['mailto', 'ftp'] }),
    ['mailto:a@example.com', 'ftp://example.com'],
    ['https://example.com'],
    'invalid_url',
  ],
  [
    'Uuid',
    Assert.Uuid(),
    ['0190A3B4-7c1d-7e2f-8a9b-0c1d2e3f4a5b'],
    ['0190a3b47c1d7e2f8a9b0c1d2e3f4a5b'],
    'invalid_uuid',
  ],
  ['In', Assert.In([1, 'a', [2]]), [1, 'a', [2]], ['1', 'A'], 'not_allowed'],
  ['That', Assert.That((value) => value % 2 === 0, 'expected an even number'), [2], [3], 'check_failed'],
])('%s passes good values unchanged and refuses the rest', (_, step, good, bad, code) => {
  for (const value of good) expect(cast([step], value)).toBe(value);
  for (const value of bad) expect(issue([step], value).code).toBe(code);
  expect(issue([step], null).path).toEqual(['value']);
});

test('checks convert nothing', () => {
  expect(issue([Assert.Range({ min: 1 })], '5').message).toBe('expected a number, got text');
  expect(issue([Assert.Range({ min: 1 })], NaN).code).toBe('invalid_type');
  expect(issue([Assert.Length({ min: 1 })], 5).code).toBe('invalid_type');
});

test('checks look inside a Secret', () => {
  expect(issue([Field(Secret), Assert.Length({ min: 8 })], 'short').message).toBe('expected at least 8 characters');
  expect(cast([Field(Secret), Assert.Regex(/\d/)], 'a1').reveal()).toBe('a1');
});

test('bad bounds and an async test are mistakes', () => {
  expect(mistake([Assert.Length({})])).toContain('needs min, max or both');
  expect(mistake([Assert.Range({ min: 2, max: 1 })])).toContain('min above its max');
  expect(mistake([Assert.That(async () => false, 'no')])).toContain('returned a Promise');
});

test.each([
  [
    Assert.Length({ min: 2, max: 3 }),
    'a',
    'expected 2 to 3 characters',
    { min: 2, max: 3, bound: 'min', unit: 'character' },
  ],
  [Assert.Length({ max: 1 }), [1, 2], 'expected at most 1 item', { max: 1, bound: 'max', unit: 'item' }],
  [
    Assert.Range({ above: 0, max: 5n }),
    0,
    'expected more than 0 and at most 5',
    { above: 0, max: '5', bound: 'above' },
  ],
  [
    Assert.Range({ below: new Date(0) }),
    new Date(0),
    'expected less than 1970-01-01T00:00:00.000Z',
    { below: '1970-01-01T00:00:00.000Z', bound: 'below' },
  ],
  [Assert.In([1, 'a']), 2, 'expected one of 1, "a"', { allowed: [1, 'a'] }],
  [Assert.NotIn(['root']), 'root', 'expected another value, as this one is not allowed', undefined],
  [
    Assert.Unique('id'),
    [{ id: 7 }, {}, { id: 7 }],
    'expected no duplicates, but items 0 and 2 have the same id',
    undefined,
  ],
  [
    Assert.File({ maxSize: 1 }),
    fileOf(2, ''),
    'expected a file of at most 1 byte',
    { max: 1, bound: 'max', unit: 'byte' },
  ],
  [Assert.File({ types: ['image/*'] }), fileOf(1, ''), 'expected a file of the type image/*', { allowed: ['image/*'] }],
  [Assert.File(), { size: 1, type: '' }, 'expected a file, got a record', { expected: 'file' }],
])('refusal %# states its facts', (step, value, message, params) => {
  const { message: said, params: stated } = issue([step], value);
  expect([said, stated]).toEqual([message, params]);
});

test('bounds that exclude every value, and bad file options, are mistakes', () => {
  for (const bounds of [
    { above: 1, max: 1 },
    { min: 1, below: 1 },
    { above: 2, below: 1 },
  ])
    expect(mistake([Assert.Range(bounds)])).toContain('no value can meet');
  expect(mistake([Assert.File({ types: ['.png'] })])).toContain('media types');
  expect(mistake([Assert.File({ maxSize: '2MB' })])).toContain('a number of bytes');
});

test('NotEmpty refuses blank text on an optional or nullable field too, and looks inside a Secret', () => {
  expect(issue([Optional(), Nullable(), Assert.NotEmpty()], '').code).toBe('empty');
  expect(cast([Nullable(), Assert.NotEmpty()], null)).toBeNull();
  expect(issue([Field(Secret), Assert.NotEmpty()], ' ').code).toBe('empty');
  expect(issue([Field(Secret), Assert.NotIn(['password'])], 'password').code).toBe('forbidden_value');
});

describe('Unique', () => {
  test('compares DTOs by their fields', () => {
    const steps = [ArrayOf(defineDto({ id: [Integer()] }, { base: FullDto })), Assert.Unique()];
    expect(cast(steps, [{ id: 1 }, { id: 2 }])).toHaveLength(2);
    expect(issue(steps, [{ id: 1 }, { id: '1' }]).code).toBe('not_unique');
  });

  test('looks at each item once, and not once for each pair', () => {
    let looks = 0;
    class Id {
      #id;
      constructor(id) {
        this.#id = id;
      }
      equals() {}
      toJSON() {
        looks++;
        return this.#id;
      }
    }
    cast(
      [Assert.Unique()],
      Array.from({ length: 500 }, (_, id) => new Id(id)),
    );
    expect(looks).toBe(500);
  });

  test('takes an object with nothing to see as equal only to itself, and ends at a cycle', () => {
    const [one, other, circle] = [new WeakMap(), new WeakMap(), []];
    circle.push(circle, circle);
    expect(cast([Assert.Unique()], [[one], [other]])).toHaveLength(2);
    expect(issue([Assert.Unique()], [[one], [one]]).code).toBe('not_unique');
    expect(issue([Assert.Unique()], [circle]).code).toBe('too_deep');
  });
});
