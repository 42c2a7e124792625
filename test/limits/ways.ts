import {
  ArrayFromCsv,
  ArrayOf,
  DateTime,
  defineDto,
  Dto,
  Field,
  Floating,
  FullDto,
  Integer,
  JsonDecode,
  Optional,
  PerValue,
} from 'castchain';

class Node extends FullDto {
  @Optional() @Dto(() => Node) next;
  @Optional() @ArrayOf(() => Node) children;
  @Optional() @JsonDecode() json;
  @Optional() @ArrayFromCsv() csv;
  @Optional() @ArrayOf('int') list;
  @Optional() @PerValue() @Integer() record;
  @Optional() @Field('any') any;
  @Optional() @Floating() number;
  @Optional() @DateTime() date;
}

function nest(levels, wrap, core = {}) {
  let value = core;
  for (let level = 1; level < levels; level++) value = wrap(value);
  return value;
}

const holding = (fields) => Object.assign(new Node(), fields);
const chainOf = (levels) => nest(levels, (next) => holding({ next }), new Node());
const lists = (levels) => nest(levels, (inner) => [inner], []);
const brackets = (levels) => '['.repeat(levels) + ']'.repeat(levels);
const zeros = (count) => `${'0,'.repeat(count - 1)}0`;
// A list with a length and no items, so that the input itself takes no memory.
const listOf = (count) => (count > 2_000_000 ? Object.assign([], { length: count }) : Array(count).fill(0));
const waysOut = (code, far, make) =>
  ['toArray', 'clone', 'serialize'].map((method) => [method, code, far, (size) => make(size)[method]()]);

export const LIMITS = { too_deep: 128, too_many_items: 1_000_000, too_long: 4096 };

/** Each way in or out: its name, the code of its limit, a size far over that, and a run at a given size. */
export const WAYS = [
  ['fromArray', 'too_deep', 200_000, (size) => Node.fromArray(nest(size, (next) => ({ next })))],
  [
    'fromArray through lists',
    'too_deep',
    200_000,
    (size) =>
      Node.fromArray(nest(size, (child) => ({ children: [child] })))
        .clone()
        .toArray(),
  ],
  ['from JSON text', 'too_deep', 10_000_000, (size) => Node.from(`{"any":${brackets(size)}}`).toArray()],
  ['from another DTO', 'too_deep', 200_000, (size) => defineDto({ next: [Dto(Node)] }).from(chainOf(size))],
  ['JsonDecode', 'too_deep', 10_000_000, (size) => Node.fromArray({ json: brackets(size) }).toArray()],
  ['JsonDecode of decoded data', 'too_deep', 200_000, (size) => Node.fromArray({ json: lists(size) })],
  [
    'form keys',
    'too_deep',
    3_000_000,
    (size) =>
      Node.from({
        [Symbol.toStringTag]: 'FormData',
        [Symbol.iterator]: () => [[`any${'[a]'.repeat(size)}`, '1']].values(),
      }).toArray(),
  ],
  ['fromUnserialized', 'too_deep', 10_000_000, (size) => Node.fromUnserialized(`{"any":${brackets(size)}}`)],
  ...waysOut('too_deep', 200_000, chainOf),
  ...waysOut('too_deep', 200_000, (size) => holding({ any: lists(size) })),

  ['fromArray', 'too_many_items', 4_000_000_000, (size) => Node.fromArray({ list: listOf(size) })],
  ['from JSON text', 'too_many_items', 20_000_000, (size) => Node.from(`{"list":[${zeros(size)}]}`)],
  ['JsonDecode', 'too_many_items', 20_000_000, (size) => Node.fromArray({ json: `[${zeros(size)}]` })],
  ['ArrayFromCsv', 'too_many_items', 20_000_000, (size) => Node.fromArray({ csv: zeros(size) })],
  [
    'ArrayFromCsv with quotes',
    'too_many_items',
    20_000_000,
    (size) => Node.fromArray({ csv: `"",${zeros(size - 1)}` }),
  ],
  ['form indexes', 'too_many_items', 4_000_000_000, (size) => Node.from(new URLSearchParams(`list[${size - 1}]=1`))],
  ['fromUnserialized', 'too_many_items', 20_000_000, (size) => Node.fromUnserialized(`{"list":[${zeros(size)}]}`)],
  [
    'output of an iterable',
    'too_many_items',
    Infinity,
    (size) =>
      holding({
        any: (function* () {
          for (let n = 0; n < size; n++) yield n;
        })(),
      }).toArray(),
  ],
  ...waysOut('too_many_items', 4_000_000_000, (size) => holding({ any: listOf(size) })),

  ['number text', 'too_long', 40_000_000, (size) => Node.fromArray({ number: '1'.padStart(size, '0') })],
  ['date text', 'too_long', 40_000_000, (size) => Node.fromArray({ date: '2024-01-01'.padEnd(size) })],
];
