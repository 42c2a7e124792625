import { CastTo, configure, defineDto, Dto, Floating, Groups, Integer, Optional } from 'castchain';
import { afterEach, expect, test, vi } from 'vitest';
import { configError } from '../../support/cast.js';

afterEach(() => vi.unstubAllGlobals());

const Inner = defineDto({ data: [CastTo((_, { data }) => data)] });
const Class = defineDto({
  id: [Floating()],
  note: [Optional(), Groups('a'), Integer()],
  inner: [Optional(), Dto(Inner)],
});

test('options may be changed between calls, lists and all', () => {
  const options = { groups: ['a'], locale: 'de', context: 1 };
  const cast = () => Class.fromArray({ id: '1.000', note: 2, inner: { data: 0 } }, options);
  expect(cast()).toEqual({ id: 1000, note: 2, inner: { data: 1 } });
  options.groups[0] = 'b';
  Object.assign(options, { locale: 'en', context: 2 });
  expect(cast()).toEqual({ id: 1, inner: { data: 2 } });
});

test("a bad option is a mistake every time, and the engine's own settings are no options", () => {
  Class.tryFromArray({ id: 1 }, { partial: true });
  Class.tryFromArray({ id: 1 });
  for (const options of [
    { partial: 'yes' },
    { partial: true, eager: true },
    { eager: true },
    { messages: 'en' },
    [],
    null,
  ]) {
    for (let round = 0; round < 2; round++)
      expect(configError(() => Class.fromArray({ id: 1 }, options))).toContain('the call');
  }
});

test('locales from requests generate no code, and the cache does not grow with them', () => {
  configure({ codegen: true });
  Class.fromArray({ id: 1 });
  const generate = vi.fn((Target, args) => new Target(...args));
  vi.stubGlobal('Function', new Proxy(Function, { construct: generate }));
  for (let count = 0; count < 2000; count++)
    expect(Class.fromArray({ id: '1,5' }, { locale: `de-x-${count}` }).id).toBe(1.5);
  // Each one is a fresh start of the full cache.
  expect(generate.mock.calls.length).toBeGreaterThan(0);
  expect(generate.mock.calls.length).toBeLessThan(10);
});
