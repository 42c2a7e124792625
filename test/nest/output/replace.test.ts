import { expect, test } from 'vitest';
import { replaceIn, type Search } from '../../../src/nest/output/replace.js';

class Wanted {}

const search: Search = { isWanted: (value) => value instanceof Wanted, replace: () => 'replaced', enters: () => true };

test('only what holds a wanted object is copied', () => {
  const untouched = { list: [1] };
  const root = { untouched, held: [new Wanted()] };
  const result = replaceIn(root, search) as typeof root;
  expect(result).toEqual({ untouched, held: ['replaced'] });
  expect(result.untouched).toBe(untouched);
  expect(root.held[0]).toBeInstanceOf(Wanted);
  expect(replaceIn(untouched, search)).toBe(untouched);
});

test('no cycle leads back to an original', () => {
  const parent = { children: [] as object[], held: new Wanted() };
  parent.children.push({ parent });
  const result = replaceIn(parent, search) as typeof parent;
  expect(result.held).toBe('replaced');
  expect(Reflect.get(result.children[0]!, 'parent')).toBe(result);
});

test('any depth is reached', () => {
  let value: unknown = new Wanted();
  for (let level = 0; level < 50_000; level++) value = [value];
  let result = replaceIn(value, search);
  while (Array.isArray(result)) [result] = result as unknown[];
  expect(result).toBe('replaced');
});

test('a key named __proto__ stays a key', () => {
  const root = Object.assign(JSON.parse('{"__proto__":{"admin":true}}'), { held: new Wanted() });
  expect(JSON.stringify(replaceIn(root, search))).toBe('{"__proto__":{"admin":true},"held":"replaced"}');
});
