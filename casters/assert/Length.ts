import { refuse } from '../../src/chain/failure.js';
import type { Rule } from '../../src/chain/options.js';
import { wrongType } from '../../src/chain/refusals.js';
import { isList, isMap } from '../../src/chain/values.js';
import type { Secret } from '../../src/data/secret.js';
import { defineCaster } from '../../src/engine/declare/define.js';
import { isWithin, readBounds, type Bounds } from '../support/checks/bounds.js';
import { check } from '../support/checks/check.js';

type Sized = string | Secret | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

const aLength: Rule = ['a whole number of at least 0', (value) => Number.isInteger(value) && (value as number) >= 0];

/** Checks how many code points text has, or how many items a list has. Both bounds are inclusive. */
export const Length = /* @__PURE__ */ defineCaster('Assert.Length', (given: Bounds<number>) => {
  const bounds = readBounds(given, aLength);
  const { min, max, words } = bounds;
  const plural = (max ?? min) === 1 ? '' : 's';
  return check<Sized>({ minLength: min, maxLength: max, minItems: min, maxItems: max }, (value) => {
    const length = lengthOf(value);
    if (length === undefined) return wrongType('text or a list', value);
    if (isWithin(length, bounds)) return undefined;
    return refuse(`expected ${words} ${typeof value === 'string' ? 'character' : 'item'}${plural}`, {
      code: 'invalid_length',
      value,
    });
  });
});

function lengthOf(value: unknown): number | undefined {
  if (isList(value)) return value.length;
  if (typeof value !== 'string') return isMap(value) || value instanceof Set ? value.size : undefined;
  let points = 0;
  for (let index = 0; index < value.length; points++) index += (value.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return points;
}
