import {
  ArrayFromCsv,
  BaseDto,
  Chain,
  CsvFromArray,
  defineDto,
  FullDto,
  Integer,
  Optional,
  Outbound,
  PerItem,
  Trimmed,
} from 'castchain';
import { expect, test } from 'vitest';
import { configError, mistake, thrownBy } from '../support/cast.js';

test('Chain is a stack of its steps, also inside a list', () => {
  class Chained extends BaseDto {
    @Chain(Optional(), ArrayFromCsv(), PerItem([Chain(Trimmed(), Integer())]), Outbound(), CsvFromArray(';')) ids;
  }
  expect([Chained.fromArray({ ids: ' 1, 2' }).toJSON(), Chained.fromArray({}).toJSON()]).toEqual([{ ids: '1;2' }, {}]);
});

test('defineDto takes a name, a base and options, and a subclass adds initializers', () => {
  const Base = defineDto(
    { pageSize: [Integer()], query: Trimmed() },
    { name: 'Search', base: FullDto, keyType: 'dashed' },
  );
  class Search extends Base {
    pageSize = 20;
  }
  expect(Search.create({ query: ' a ' }).toArray()).toEqual({ 'page-size': 20, query: 'a' });
  expect(thrownBy(() => Base.fromArray({ query: 'a' })).message).toBe('page-size: is required (Search.pageSize)');
});

test('defineDto says what is wrong with its argument', () => {
  expect(configError(() => defineDto([]))).toContain('needs a record of steps');
  expect(mistake([String])).toContain('CastTo');
});
