import { compile, defineDto, FullDto, JsonDecode, MapFrom, MapTo, Optional, PerValue } from 'castchain';
import { afterEach, expect, test } from 'vitest';
import { configError, summary, thrownBy } from '../../support/cast.js';

const hostile = '{"__proto__":{"polluted":true},"constructor":{"prototype":{"polluted":true}}}';

afterEach(() => {
  const { polluted } = {};
  delete Object.prototype.polluted;
  delete Object.prototype.isAdmin;
  expect(polluted).toBe(undefined);
});

test('no field is filled from Object.prototype, even if that changes later', () => {
  const User = defineDto({
    isAdmin: [Optional()],
    toString: [Optional()],
    constructor: [Optional()],
    deep: [Optional(), MapFrom('a.valueOf', '__proto__')],
  });
  expect(User.fromArray({ a: {} }).toJSON()).toStrictEqual({});
  Object.defineProperty(Object.prototype, 'isAdmin', { value: true, configurable: true, writable: true });
  for (const input of [{}, new (class Entity {})()]) expect(Object.keys(User.fromArray(input).toJSON())).toEqual([]);
  expect(JSON.stringify(User.fromArray({ isAdmin: false, constructor: 1, toString: 2 }))).toBe(
    '{"isAdmin":false,"toString":2,"constructor":1}',
  );
});

test('no way in or out reaches a prototype', () => {
  const Open = defineDto(
    { value: [Optional(), MapTo('__proto__')], json: [Optional(), JsonDecode()], each: [Optional(), PerValue([])] },
    { base: FullDto },
  );
  const form =
    '__proto__[polluted]=1&value[__proto__][polluted]=1&value[constructor][prototype][polluted]=1&constructor[prototype][polluted]=1';
  const sources = [
    hostile,
    JSON.parse(hostile),
    new Map(Object.entries(JSON.parse(hostile))),
    new URLSearchParams(form),
    { value: JSON.parse(hostile), json: hostile, each: JSON.parse(hostile) },
  ];
  for (const source of sources) {
    const dto = Open.from(source, { keyType: 'loose' });
    const results = [
      dto,
      dto.clone(),
      dto.toJSON(),
      dto.toEntity({}),
      Open.fromUnserialized(dto.serialize()),
      new Open().fromArray({ ...dto }),
    ];
    expect(
      results
        .flatMap((result) => [result.polluted, result.value?.polluted, result.json?.polluted, result.each?.polluted])
        .filter(Boolean),
    ).toEqual([]);
  }
  expect(summary(thrownBy(() => Open.fromUnserialized(hostile)).issues)).toEqual(['__proto__: unknown_key']);
  expect(
    ['__proto__', 'constructor', 'value.constructor', 'clone'].map((path) => Open.from({ value: {} }).read(path)),
  ).toEqual([undefined, undefined, undefined, undefined]);
  expect(configError(() => new Open().set('__proto__', { polluted: true }))).toContain('has no field');
  expect(configError(() => compile(defineDto(JSON.parse('{"__proto__":[]}'))))).toContain('Rename the field');
});
