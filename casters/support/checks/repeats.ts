import { isFailure, type Failure } from '../../../src/chain/failure.js';
import { limits } from '../../../src/chain/limits.js';
import { tooDeep } from '../../../src/chain/refusals.js';
import { isDate, isList, isObject, isPlainRecord } from '../../../src/chain/values.js';
import { isEqual, visibleStateOf } from '../../../src/data/equality.js';
import { Secret } from '../../../src/data/secret.js';

/** The indexes of the first two values that are equal. Only values that look alike are compared, so it takes linear time. */
export function findRepeat(values: readonly unknown[]): [number, number] | Failure | undefined {
  const scalars = new Map<unknown, number>();
  const lookalikes = new Map<string, number[]>();
  const identities = new Map<object, number>();
  for (const [index, value] of values.entries()) {
    let earlier: number | undefined;
    if (isObject(value)) {
      const outline = outlineOf(value, 0, identities);
      if (isFailure(outline)) return outline;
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
function outlineOf(value: unknown, depth: number, identities: Map<object, number>): string | Failure {
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (value instanceof Secret) return JSON.stringify(value.reveal());
  if (isDate(value)) return `@${value.getTime()}`;
  if (depth > limits.depth) return tooDeep();
  const parts = partsOf(value);
  if (!parts) {
    if (!identities.has(value)) identities.set(value, identities.size);
    return `#${identities.get(value)}`;
  }
  const outlines: string[] = [];
  for (const part of parts) {
    const outline = outlineOf(part, depth + 1, identities);
    if (isFailure(outline)) return outline;
    outlines.push(outline);
  }
  return isList(value) ? `[${outlines.join()}]` : `{${outlines.join()}}`;
}

/** Nothing for an object whose state is private, which equals only itself. */
function partsOf(value: object): readonly unknown[] | undefined {
  if (isList(value)) return value;
  if (isPlainRecord(value))
    return Object.keys(value)
      .sort()
      .flatMap((key) => [key, value[key]]);
  const state = visibleStateOf(value);
  return state.length > 0 ? state : undefined;
}
