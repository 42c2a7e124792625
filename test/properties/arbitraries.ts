import fc from 'fast-check';
import { inject, test } from 'vitest';

// `npm run fuzz` runs far longer and from a new seed. A failure prints its seed, which SEED then replays.
const isFuzzing = inject('isFuzzing');
const seed = Number(process.env.SEED ?? (isFuzzing ? Date.now() : 20240506));

/** Checks a property. `weight` scales the number of runs for one that is slow. */
export function holds(name, arbitraries, predicate, weight = 1) {
  check(
    name,
    fc.property(...arbitraries, (...values) => void predicate(...values)),
    weight,
  );
}

export function holdsAsync(name, arbitraries, predicate, weight = 1) {
  check(
    name,
    fc.asyncProperty(...arbitraries, async (...values) => void (await predicate(...values))),
    weight,
  );
}

function check(name, property, weight) {
  const run = async () => {
    for (let batch = 0; batch < (isFuzzing ? 40 : 1); batch++) {
      await fc.assert(property, { seed: seed + batch, numRuns: Math.ceil(1000 * weight) });
      // The classes that a batch made can be collected only once it has yielded.
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
  test(name, run, 3_600_000);
}

const madeOf = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
const digits = (maxLength) => madeOf('00123455567899', maxLength);

export const anyText = fc.oneof(
  fc.string(),
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: 'binary' }),
  madeOf([..."aZ09 -_&$%<>|'’.é\u0301ßİǅﬁ½™ьЯθاً北がｶﾞ한ि\u200D🎉"]),
);

export const decimalText = fc
  .tuple(
    fc.constantFrom('', '-'),
    digits(18),
    fc.constantFrom('', '.'),
    digits(18),
    fc.constantFrom('', '', '', 'e3', 'E-2', 'e-20'),
  )
  .map(([sign, whole, point, fraction, exponent]) => `${sign}${whole || '0'}${point}${fraction}${exponent}`);
export const numberLike = fc.oneof(decimalText, madeOf([..."0123456789..,,--+eE x'’\u202F"], 16));

const two = (max) => fc.integer({ min: 0, max }).map((n) => String(n).padStart(2, '0'));
const year = fc
  .oneof(fc.integer({ min: 0, max: 9999 }), fc.constantFrom(1900, 2000, 2023, 2024))
  .map((n) => String(n).padStart(4, '0'));
const offset = fc.oneof(
  fc.constantFrom('', 'Z'),
  fc.tuple(fc.constantFrom('+', '-'), two(23), two(59)).map(([sign, hours, minutes]) => `${sign}${hours}:${minutes}`),
);
const clock = fc
  .tuple(two(23), two(60), two(60), digits(9), offset)
  .map(([h, m, s, fraction, zone]) => `T${h}:${m}:${s}${fraction && `.${fraction}`}${zone}`);
export const isoLike = fc
  .tuple(year, two(13), two(32), fc.oneof(fc.constant(''), clock, clock))
  .map(([y, m, d, time]) => `${y}-${m}-${d}${time}`);

/** Text with one character replaced, added or removed. */
export const damaged = (text, characters) =>
  fc
    .tuple(text, fc.nat(), fc.constantFrom('', ...characters), fc.nat(1))
    .map(
      ([whole, at, added, removed]) =>
        whole.slice(0, at % (whole.length + 1)) + added + whole.slice((at % (whole.length + 1)) + removed),
    );

export const dateLike = fc.oneof(
  damaged(isoLike, '0159-:.TZ+ /W'),
  madeOf([
    '2024',
    '03',
    '7',
    '31',
    '-',
    '/',
    '.',
    ' ',
    ', ',
    'T',
    '10:30',
    ':00',
    'Z',
    '+02',
    'Mar',
    'Sun',
    'pm',
    'GMT',
    'W',
    '(x)',
  ]),
);
export const csvLike = madeOf([...'ab,,;""" \n\r']);
export const keyLike = madeOf(
  [
    'a',
    'b',
    '[',
    ']',
    '[]',
    '[0]',
    '[1]',
    '[a]',
    '.',
    '__proto__',
    'constructor',
    'prototype',
    '[__proto__]',
    '[99999999999]',
    'length',
  ],
  5,
);
export const validDate = fc.date({
  min: new Date('0000-01-01T00:00Z'),
  max: new Date('9999-12-31T23:59:59.999Z'),
  noInvalidDate: true,
});

export const anyValue = fc.oneof(
  fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withTypedArray: true,
    withBoxedValues: true,
    withSparseArray: true,
    maxDepth: 2,
    key: fc.oneof(fc.string(), fc.constantFrom('n', 'type', 'toString', 'constructor', '__proto__')),
  }),
  fc.constantFrom(null, '', ' ', 'true', '[1]', { n: '1' }, { type: 'a', n: 1 }),
  anyText,
  numberLike,
  dateLike,
  csvLike,
  fc.array(fc.oneof(numberLike, fc.constant(null))),
);
