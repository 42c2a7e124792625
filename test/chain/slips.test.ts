import { Assert, defineDto, DtoConfigError, fromArrayAsync, Integer, Str } from 'castchain';
import { writeCsv } from 'castchain/csv';
import { expect, test } from 'vitest';
import { cast, configError, dtoWith, mistake, thrownBy } from '../support/cast.js';

test("an option of class-validator's names its counterpart", () => {
  expect(mistake([Assert.Email({ each: true })])).toContain('has no option "each"; use PerItem([...steps]).');
  expect(configError(() => cast([Str()], 'a', { forbidNonWhitelisted: true }))).toContain("use unknownKeys: 'reject'.");
});

test('the log text points to a range before its caster, and to a missing await', () => {
  expect(thrownBy(() => cast([Assert.Range({ min: 1 }), Integer()], '5')).message).toContain(
    'a caster must stand before',
  );
  expect(thrownBy(() => dtoWith([Str()]).fromArray(Promise.resolve({}))).message).toContain('await it first');
});

test.each([[[]], ['is taken']])('a check that resolves to %j does not pass', async (verdict) => {
  const Class = dtoWith([Assert.Async(async () => verdict, 'is taken')]);
  await expect(fromArrayAsync(Class, { value: 'a' })).rejects.toThrow(DtoConfigError);
});

test('writeCsv writes no empty row for an object that is no such DTO', () => {
  const Row = defineDto({ name: [Str()] });
  const result = Row.tryFromArray({ name: 'a' });
  expect(configError(() => [...writeCsv(Row, [result])])).toContain('has none of the fields');
});
