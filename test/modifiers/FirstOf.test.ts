import { Assert, BaseDto, CastTo, defineDto, Dto, FirstOf, Optional, PerItem, Str, Wrap } from 'castchain';
import { expect, test } from 'vitest';

let casts = 0;
const counted = CastTo((value) => (casts++, value));
const either = FirstOf([Wrap([Dto(() => Cat), Assert.That(Boolean)]), Dto(() => Dog)]);

class Cat extends BaseDto {
  @Optional() @counted @either friend;
  @Optional() @PerItem([either]) litter;
  @Str() purr;
}

class Dog extends BaseDto {
  @Optional() @counted @either friend;
  @Optional() @PerItem([either]) litter;
  @Str() bark;
}

const nested = (levels, own) => (levels === 0 ? own : { ...own, friend: nested(levels - 1, own) });

test.each([
  ['no alternative fits', {}, false],
  ['the last one fits', { bark: 'woof' }, true],
])('classes that hold each other do not double the work with each level where %s', (_, own, ok) => {
  casts = 0;
  expect(Dog.tryFromArray(nested(22, own)).ok).toBe(ok);
  expect(casts).toBeLessThan(22 * 22);
});

test('nothing is remembered between calls, and no instance is shared', () => {
  const pup = {};
  const input = { bark: 'a', friend: { bark: 'b', litter: [pup, pup] } };
  expect(Dog.tryFromArray(input).ok).toBe(false);
  pup.purr = 'c';
  const [one, other] = Dog.fromArray(input).friend.litter;
  expect([one instanceof Cat, one === other]).toEqual([true, false]);
});

test('input that is made anew on every try meets a limit', () => {
  const copied = [Optional(), CastTo((value) => ({ ...value })), FirstOf([Dto(() => One), Dto(() => Other)])];
  const [One, Other] = ['one', 'other'].map((name) => defineDto({ friend: copied, [name]: [Str()] }));
  expect(One.tryFromArray(nested(60, {})).issues.map(({ code }) => code)).toEqual(['too_deep']);
});
