const ODD_KEYS = [
  ...["it's", '"quoted"', 'line\nbreak', 'carriage\rreturn', 'back\\slash', '*/', '`${process.exit(3)}`', '\u2028'],
  ...['__proto__', 'constructor', 'toJSON', 'to_string', 'toString', 'postLoad', 'toOutboundArray', 'prototype'],
  ...['a.b', '', ' ', '2fa', '007', 'user_id', 'userId', 'user-id', 'UserId', 'userId2', 'class', 'static', 'get'],
  ...['größe', '名前', '😀', '\ud800', '\u202e', '\0', '#private', '$ref', '_id', '@type', '../../escape', 'x²'],
];

const withOddKeys = (valueAt: (index: number) => unknown) =>
  JSON.stringify(Object.fromEntries(ODD_KEYS.map((key, index) => [key, valueAt(index)])));

/** JSON text that the inferred classes must give back as it is. */
export const SAMPLES: Record<string, string> = {
  order: JSON.stringify({
    order_id: 7,
    placed_at: '2024-05-06T07:08:09.000Z',
    day: '2024-05-06',
    zip: '01234',
    blank: '',
    items: [
      { sku: 'a', price: 10, note: null, tags: [] },
      { sku: 'b', price: 10.5, note: 'gift', tags: ['x', null], discount: { rate: 0.1 } },
    ],
    grid: [[1, 2], [], null, [3.5, null]],
    mixed: [1, 'one', null, { a: 1 }, [2]],
    nothing: null,
    meta: {},
    none: [],
  }),
  rows: '[{ "id": 1, "value": 1 }, { "id": 2, "value": "two", "extra": { "deep": [{}, { "on": true }] } }]',
  oddKeys: withOddKeys((index) => index),
  oddClasses: withOddKeys((index) => ({ index })),
  oddNested: `{ "inner": ${withOddKeys(String)} }`,
  collisions: '{ "a": { "item": { "x": 1 } }, "b": { "item": { "y": "1" } }, "ab": { "z": 1 }, "AB": { "w": true } }',
  globals: '{ "date": { "at": "2024-05-06T07:08:09.000Z" }, "object": { "a": 1 }, "field": { "a": [] } }',
  tree: '{ "id": 1, "replies": [{ "id": 2, "replies": [{ "id": 3, "edited": true }] }] }',
  wrapper: '{ "data": { "data": { "data": 1 } } }',
  numbers: '{ "id": 12345678901234567890, "low": -9007199254740993, "mass": 6.02e23, "max": 9007199254740991 }',
  dates: '{ "at": ["2024-05-06T07:08:09Z", "2024-02-30T00:00:00Z"], "fine": "2024-05-06T07:08:09.123456Z" }',
  dictionaries:
    '{ "files": { "": { "size": 0 }, "src/a.ts": { "size": 1, "by": { "2024-05-06": [1, null] } }, "b/c": null } }',
  empty: '{}',
};
