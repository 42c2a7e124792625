import { CastingError, DateTime, defineDto, Floating, FullDto, MapFrom, Optional, PerItem } from 'castchain';
import fc from 'fast-check';
import { expect } from 'vitest';
import { inputs, original, Stored } from '../dto/stored.js';
import { damaged, dateLike, holds, keyLike, numberLike } from './arbitraries.js';
import { cast, dtoWith } from '../support/cast.js';

/** The result, or nothing if it was refused in the proper way. */
function orRefusal(run) {
  try {
    return run();
  } catch (error) {
    expect(error).toBeInstanceOf(CastingError);
    expect(
      error.issues.filter(
        ({ cause }) => cause instanceof TypeError && !/read propert|destructure|split/.test(cause.message),
      ),
    ).toEqual([]);
    return undefined;
  }
}

holds(
  'number text in a locale keeps its digits, or is refused',
  [numberLike, fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN')],
  (text, locale) => {
    const number = orRefusal(() => cast([Floating({ locale })], text));
    if (number === undefined || /e/i.test(text)) return;
    const decimal = /^(?:de|fr)$/.test(locale) ? ',' : '.';
    expect(number).toBe(
      Number(
        [...text]
          .filter((one) => /[\d-]/.test(one) || one === decimal)
          .join('')
          .replace(',', '.'),
      ) + 0,
    );
  },
);

holds(
  'date text gives a date that reads back the same, or is refused',
  [dateLike, fc.constantFrom(undefined, 'de', 'en-US', 'ja'), fc.constantFrom(undefined, 'Europe/Athens')],
  (text, locale, timeZone) => {
    const result = dtoWith([DateTime({ locale, timeZone })]).tryFromArray({ value: text });
    if (result.ok) expect(cast([DateTime()], result.value.toJSON().value)).toEqual(result.value.value);
    else expect(['invalid_date', 'blank']).toContain(result.issues[0].code);
  },
  0.5,
);

const leavesOf = (value) => (typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [value]);
const Open = defineDto({ a: [Optional()], b: [Optional(), PerItem([])] }, { base: FullDto });

holds(
  'a form loses no value and reaches no prototype, or is refused',
  [fc.array(keyLike, { maxLength: 6 })],
  (tails) => {
    const pairs = tails.map((tail, index) => [`${'ab'[index % 2]}${tail}`, String(index)]);
    const dto = orRefusal(() => Open.from(new URLSearchParams(pairs)));
    expect([Object.keys(Object.prototype), Object.keys(Array.prototype)]).toEqual([[], []]);
    const kept = pairs.filter(([key]) => /^[ab](?:\[(?!__proto__\])[^\]]*\])*$/.test(key));
    // Whether a dot nests depends on the field.
    const dotted = pairs.filter((pair) => !kept.includes(pair) && pair[0].includes('.')).map(([, value]) => value);
    const leaves = dto && leavesOf(dto.toArray()).filter((leaf) => !dotted.includes(leaf));
    if (leaves) expect(leaves.sort()).toEqual(kept.map(([, value]) => value));
  },
);

holds(
  'a path leads to data or to nothing',
  [keyLike],
  (path) => {
    const input = { a: { a: ['x'], b: 'y' }, b: [{ a: 'z' }] };
    const found = [
      Open.fromArray(input).read(path),
      defineDto({ value: [Optional(), MapFrom(path)] }).fromArray(input).value,
    ];
    for (const value of found)
      expect(value === undefined || JSON.stringify(input).includes(JSON.stringify(value)) || value === 1, path).toBe(
        true,
      );
  },
  0.5,
);

const storedText = fc.constantFrom(
  ...Object.keys(inputs).map((name) => original(name).serialize({ revealSecrets: true })),
);

holds(
  'damaged stored text opens into something that can be stored again, or is refused',
  [damaged(storedText, '{}[]",:$a0-')],
  (text) => {
    const dto = orRefusal(() => Stored.fromUnserialized(text));
    const again = dto?.serialize({ revealSecrets: true });
    if (again) expect(Stored.fromUnserialized(again).serialize({ revealSecrets: true })).toBe(again);
  },
);
