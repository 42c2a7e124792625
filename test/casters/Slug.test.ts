import { Slug } from 'castchain';
import { expect, test } from 'vitest';
import { cast, issue } from '../support/cast.js';

test.each([
  [' Crème Brûlée ', 'creme-brulee'],
  ['It’s (new)!', 'its-new'],
  ["it's", 'its'],
  ['R&D', 'r-and-d'],
  ['1.5 kg', '1-5-kg'],
  ['a/b', 'a-b'],
  ['a_b', 'a-b'],
  ['Nǐ hǎo', 'ni-hao'],
  ['Привет мир', 'privet-mir'],
  ['ﬁne', 'fine'],
  ['北京 2024', '北京-2024'],
  ['公元', '公元'],
  ['5€', '5-euro'],
  ['Acme™', 'acme-tm'],
  ['1½ cups', '1-1-2-cups'],
  ['Ａ＆Ｂ', 'a-and-b'],
  ['Cre\u0300me', 'creme'],
  ['İstanbul', 'istanbul'],
  ['Straße', 'strasse'],
  ['हिन्दी भाषा', 'हिन्दी-भाषा'],
  ['がっこう', 'がっこう'],
  ['한국어', '한국어'],
  ['co\u00ADoperate', 'cooperate'],
  ['a🎉b', 'a-b'],
  ['Երևան', 'erevan'],
  [12, '12'],
])('%s gives %s', (value, expected) => {
  expect(cast([Slug()], value)).toBe(expected);
});

test.each([['..'], ['🎉'], ['']])('refuses %j, which leaves nothing', (value) => {
  expect(issue([Slug()], value).code).toBe('invalid_slug');
});

test('takes a separator, a locale and ascii', () => {
  expect(cast([Slug('~')], 'a b-c')).toBe('a~b~c');
  expect(cast([Slug('')], 'a b-é')).toBe('abe');
  expect(cast([Slug({ locale: 'de-AT' })], 'Müller & Söhne')).toBe('mueller-und-soehne');
  expect(issue([Slug({ ascii: true })], '北京 2024').code).toBe('invalid_slug');
});
