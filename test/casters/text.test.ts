import {
  Base64,
  CamelCase,
  Capitalized,
  FromBase64,
  KebabCase,
  Lowercase,
  PascalCase,
  PerItem,
  RegexReplace,
  RemoveDiacritics,
  SnakeCase,
  Uppercase,
} from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue, mistake } from '../support/cast.js';

test.each(
  [
    [Lowercase, 'ÉCOLE I', 'école i'],
    [Uppercase, 'straße i', 'STRASSE I'],
    [Capitalized, 'élan Vital', 'Élan Vital'],
    [CamelCase, 'first_name 2', 'firstName2'],
    [CamelCase, 'XMLHttpRequest', 'xmlHttpRequest'],
    [PascalCase, 'über-größe', 'ÜberGröße'],
    [SnakeCase, 'firstNameÉtat', 'first_name_état'],
    [SnakeCase, 'हिन्दी भाषा', 'हिन्दी_भाषा'],
    [KebabCase, 'Cafe\u0301Noir', 'cafe\u0301-noir'],
    [RemoveDiacritics, 'Łódź, Việt Nam, がっこう, हिन्दी', 'Lodz, Viet Nam, がっこう, हिन्दी'],
    [Base64, 'é😀', 'w6nwn5iA'],
    [FromBase64, 'w6nwn5iA', 'é😀'],
    [FromBase64, 'Pz8_', '???'],
    [FromBase64, 'YQ', 'a'],
  ].map(([step, ...rest]) => [step.name, ...rest, step]),
)('%s turns %s into %s', (_, value, expected, step) => {
  expect(cast([step()], value)).toBe(expected);
  expect(issue([step()], null).code).toBe('invalid_type');
});

test('FromBase64 refuses what is not Base64, or not UTF-8', () => {
  expect(issue([FromBase64()], 'a$b').code).toBe('invalid_base64');
  expect(issue([FromBase64()], '/w==').code).toBe('invalid_base64');
});

test('Base64 refuses half a character, which it would otherwise replace', () => {
  expect(issue([Base64()], 'a\uD83D').code).toBe('invalid_text');
});

test('RegexReplace follows the flags and remembers nothing', () => {
  expect(cast([RegexReplace(/(\d)/g, '<$1>')], 12)).toBe('<1><2>');
  expect(cast([PerItem(), RegexReplace(/a/y, 'b')], ['aa', 'aa'])).toEqual(['ba', 'ba']);
  expect(mistake([RegexReplace('a', 'b')])).toContain('a regular expression');
});
