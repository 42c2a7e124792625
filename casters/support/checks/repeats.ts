import { limits } from '../../../src/chain/limits.js';
import { hasMethod, isDate, isIterable, isObject } from '../../../src/chain/values.js';
import { isEqual, textFormsOf } from '../../../src/data/equality.js';
import { Secret } from '../../../src/data/secret.js';

/** The indexes of the first two values that are equal. Only values that look alike are compared, so it takes linear time. */
export function findRepeat(values: readonly unknown[]): [number, number] | undefined {
  const scalars = new Map<unknown, number>();
  const lookalikes = new Map<string, number[]>();
  for (const [index, value] of values.entries()) {
    let earlier: number | undefined;
    if (isObject(value)) {
      const outline = outlineOf(value, []);
      const alike = lookalikes.get(outline) ?? [];
      earlier = alike.find((other) => isEqual(values[other], value));
      alike.push(index);
      lookalikes.set(outline, alike);
    } else {
      earlier = scalars.get(value);
      scalars.set(value, index);
    }
    if (earlier !== undefined) return [earlier, index];
  }
  return undefined;
}

/** Text that is the same for any two values that `isEqual` holds equal. */
function outlineOf(value: unknown, ancestors: readonly object[]): string {
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (value instanceof Secret) return JSON.stringify(value.reveal());
  if (isDate(value)) return `@${value.getTime()}`;
  if (ancestors.length > limits.depth || ancestors.includes(value)) return '';
  const inside = [...ancestors, value];
  if (isIterable(value)) return `[${Array.from(value, (item) => outlineOf(item, inside)).join()}]`;
  const keys = hasMethod(value, 'equals') ? [] : Object.keys(value).sort();
  const entries = keys.map((key) => `${JSON.stringify(key)}:${outlineOf(value[key], inside)}`);
  return `{${[...entries, ...textFormsOf(value)].join()}}`;
}
