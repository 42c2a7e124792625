import { isObject, readKey } from '../chain/values.js';

/**
 * The name and the bracketed parts of a key such as `a[b][]`. Nothing for a key that is not a name followed by whole
 * brackets. It stops reading once it has `most` parts.
 */
export function splitBrackets(key: string, most = Infinity): string[] | undefined {
  let open = key.indexOf('[');
  if (open < 1) return undefined;
  const path = [key.slice(0, open)];
  while (open < key.length && path.length < most) {
    const close = key.indexOf(']', open);
    if (key[open] !== '[' || close < 0) return undefined;
    path.push(key.slice(open + 1, close));
    open = close + 1;
  }
  return path;
}

/** The path that a declared key such as `a.b`, `a[b]` or `a[]` also stands for. A header such as `Size [cm]` is none. */
export function pathOf(key: string): string[] | undefined {
  const path = splitBrackets(key);
  if (path?.at(-1) === '') path.pop();
  const isPath = path?.every((part, index) => (index === 0 ? /^[^\s\]]+$/ : /^[^[]+$/).test(part));
  return isPath ? path : key.includes('.') ? key.split('.') : undefined;
}

export function readPath(source: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? readKey(value, key) : undefined), source);
}
