import { ArrayOf, Collection, configure, CsvFromArray, Outbound } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, mistake, output } from '../support/cast.js';

class Bag {
  #items;
  constructor(items) {
    this.#items = items;
  }
  add(item) {
    this.#items.push(item);
  }
  *[Symbol.iterator]() {
    yield* this.#items;
  }
}

test('wraps a list and leaves as one', () => {
  const steps = [ArrayOf('int'), Collection((items) => new Set(items))];
  expect(cast(steps, ['1', 1])).toEqual(new Set([1]));
  expect(output([...steps, Outbound(), CsvFromArray()], [1, 2])).toBe('1,2');
});

test('a Map leaves as a record', () => {
  expect(output([Collection((items) => new Map(items.map((item) => [item.id, item])))], [{ id: 7 }])).toEqual({
    7: { id: 7 },
  });
});

test("uses the configured factory, and never the input's own list", () => {
  expect(mistake([Collection()])).toContain('collectionFactory');
  configure({ collectionFactory: (items) => new Bag(items) });
  const input = [1];
  cast([Collection()], input).add(2);
  expect(output([Collection()], input)).toEqual([1]);
  expect(issue([Collection()], 'ab').code).toBe('invalid_type');
});
