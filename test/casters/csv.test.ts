import { ArrayFromCsv, CsvFromArray } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, issues, summary } from '../support/cast.js';

test.each([
  ['"a,b",c', ['a,b', 'c']],
  ['', []],
  ['a, b,', ['a', ' b', '']],
  [['a'], ['a']],
  ['"say ""hi""","a\nb"\r\n', ['say "hi"', 'a\nb']],
  ['""', ['']],
  [5, ['5']],
  ['12" record,b', ['12" record', 'b']],
  ['a,5\'2",say "hi"', ['a', '5\'2"', 'say "hi"']],
])('ArrayFromCsv reads %j', (value, expected) => {
  expect(cast([ArrayFromCsv()], value)).toEqual(expected);
});

test.each(['"a', '"a"b', 'a, "b,c"', 'a\nb'])('ArrayFromCsv refuses %j', (value) => {
  expect(issue([ArrayFromCsv()], value).code).toBe('invalid_csv');
});

test('any separator works', () => {
  expect(cast([ArrayFromCsv('||')], 'a|b||c')).toEqual(['a|b', 'c']);
  expect(cast([ArrayFromCsv('\n')], 'a\nb')).toEqual(['a', 'b']);
  expect(cast([CsvFromArray({ separator: ']' })], ['a]', 'b'])).toBe('"a]"]b');
});

test('CsvFromArray quotes where needed', () => {
  expect(cast([CsvFromArray()], ['a,b', 'say "hi"', 1.5, null, true, new Date(0)])).toBe(
    '"a,b","say ""hi""",1.5,,true,1970-01-01T00:00:00.000Z',
  );
  expect(cast([CsvFromArray()], [''])).toBe('""');
  expect(summary(issues([CsvFromArray()], ['a', {}, [1], NaN]))).toEqual([
    'value.1: invalid_type',
    'value.2: invalid_type',
    'value.3: invalid_type',
  ]);
});

test('escapeFormulas keeps text as text, and numbers as numbers', () => {
  expect(cast([CsvFromArray({ escapeFormulas: true })], ['=1+1', ' @x', -1, 'a'])).toBe("'=1+1,' @x,-1,a");
});
