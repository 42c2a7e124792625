import {
  Assert,
  BaseDto,
  CastTo,
  clearCasterMetadata,
  compile,
  configure,
  FailTo,
  getCasterMetadata,
  PerItem,
  Rounded,
  Str,
  Trimmed,
} from 'castchain';
import { expect, test, vi } from 'vitest';
import { cast, dtoWith, mistake, output } from '../support/cast.js';

class Prefixer {
  constructor(prefix = 'default') {
    this.prefix = prefix;
  }
  cast(value, args, context) {
    return [this.prefix, value, ...args, context.data].join(':');
  }
}

test('a class gets constructorArgs, args and the context', () => {
  expect(cast([CastTo(Prefixer, { constructorArgs: ['p'], args: ['a'] })], 'v', { context: 'c' })).toBe('p:v:a:c');
});

test('without constructorArgs the container builds it, or else new does', () => {
  const Default = dtoWith([CastTo(Prefixer)]);
  configure({ container: () => undefined });
  expect(Default.fromArray({ value: 'v' }).value).toBe('default:v:');
  configure({ container: (Class) => new Class('injected') });
  expect(Default.fromArray({ value: 'v' }).value).toBe('injected:v:');
  expect(cast([CastTo(Prefixer, { constructorArgs: [] })], 'v')).toBe('default:v:');
});

test('class casters are shared by identity and equal constructorArgs', () => {
  const [one, other] = [
    new (class Pool {
      size = 1;
    })(),
    { locale: 'de' },
  ];
  const Namesake = {
    Prefixer: class {
      cast() {
        return 'namesake';
      }
    },
  }.Prefixer;
  const argLists = [[other], [{ locale: 'de' }], [{ locale: 'fr' }], [one], [new one.constructor()]];
  compile(dtoWith(argLists.map((constructorArgs) => CastTo(Prefixer, { constructorArgs }))));
  expect(getCasterMetadata().casters).toHaveLength(4);
  expect(cast([CastTo(Namesake, { constructorArgs: [other] })], 'v')).toBe('namesake');
});

test('a function, a step and a modifier all serve', () => {
  expect(cast([CastTo((value, { dto }) => `${value} in ${dto.constructor.name}`)], 'v')).toBe('v in Dto');
  expect(cast([CastTo(PerItem()), CastTo(Rounded(1))], [1.25])).toEqual([1.3]);
  expect(cast([CastTo(Rounded, { args: [1] })], 1.25)).toBe(1.3);
  expect(output([CastTo(String, { outbound: true })], 1)).toBe('1');
});

test("a name is the DTO's method, else the built-in, else the resolver's", () => {
  const resolve = vi.fn((name) => (name === 'shout' ? { cast: (value, args) => value + args[0] } : undefined));
  configure({ customCasterResolver: { resolve } });
  class Named extends BaseDto {
    @CastTo('slug', { args: ['!'] }) own;
    @CastTo('rounded', { args: [1] }) builtIn;
    @CastTo('shout', { args: ['!'] }) resolved;
    castToSlug(value, mark) {
      return value + mark;
    }
  }
  expect({ ...Named.fromArray({ own: 'A B', builtIn: 1.25, resolved: 'hey' }) }).toEqual({
    own: 'A B!',
    builtIn: 1.3,
    resolved: 'hey!',
  });
  expect(resolve.mock.calls).toEqual([['shout', ['!']]]);
  expect(mistake([CastTo('slugg')])).toMatch(/did you mean "slug"\? Add a method castToSlugg/);
  expect(mistake([CastTo('constructor')])).toContain('knows no caster');
});

test('two classes each run their own method, on the instance being filled', () => {
  const classOf = (mark) => {
    class Coded extends BaseDto {
      @Str() prefix;
      @CastTo('code') code;
      castToCode(value) {
        return this.prefix + mark + value;
      }
    }
    return Coded;
  };
  const [Dash, Dot] = [classOf('-'), classOf('.')];
  expect([Dash, Dot, Dash].map((Class, prefix) => Class.fromArray({ prefix, code: 'x' }).code)).toEqual([
    '0-x',
    '1.x',
    '2-x',
  ]);
});

test('every built-in caster is a property', () => {
  expect([CastTo.Trimmed, CastTo.Assert.Email, CastTo.getCasterMetadata, CastTo.clearCasterMetadata]).toEqual([
    Trimmed,
    Assert.Email,
    getCasterMetadata,
    clearCasterMetadata,
  ]);
});

test('other targets are mistakes', () => {
  expect(mistake([CastTo(5)])).toContain('needs a caster class');
  expect(mistake([CastTo(class Money {})])).toContain('Money to have a cast method');
  expect(
    mistake([
      CastTo(async () => {
        throw new Error('late');
      }),
      FailTo(0),
    ]),
  ).toBe(
    'Dto.value: CastTo returned a Promise. Casting is synchronous: await before or after it, or use Await or Assert.Async.',
  );
});

test('a resolver keeps the names that were built in later', () => {
  expect(cast([CastTo('split', { args: [';'] })], 'a;b')).toEqual(['a', 'b']);
  configure({ customCasterResolver: { resolve: () => () => 'resolved' } });
  const later = ['split', 'join', 'dateOnly', 'timeOnly', 'decimalText', 'await'];
  expect(later.map((name) => cast([CastTo(name)], 'a'))).toEqual(later.map(() => 'resolved'));
  expect(cast([CastTo('trimmed')], ' a')).toBe('a');
});
