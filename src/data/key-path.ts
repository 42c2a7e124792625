import { isObject, readKey } from '../chain/values.js';

/**
 * The name and the bracketed parts of a key such as `a[b][]`, and with `dots` also those of `a[0].b`. Nothing for any
 * other key. It stops reading once it has `most` parts.
 */
export function splitKey(key: string, most = Infinity, dots = false): string[] | undefined {
  if (!dots && !key.includes('[')) return undefined;
  const path: string[] = [];
  for (let at = 0; at < key.length && path.length < most;) {
    if (at > 0 && key[at] === '[') {
      const close = key.indexOf(']', at);
      if (close < 0) return undefined;
      path.push(key.slice(at + 1, close));
      at = close + 1;
      continue;
    }
    if (at > 0 && !(dots && key[at++] === '.')) return undefined;
    const start = at;
    while (at < key.length && key[at] !== '[' && !(dots && key[at] === '.')) at++;
    if (at === start) return undefined;
    path.push(key.slice(start, at));
  }
  return path;
}

/** The path that a declared key such as `a.b`, `a[b]` or `a[]` also stands for. A header such as `Size [cm]` is none. */
export function pathOf(key: string): string[] | undefined {
  const path = splitKey(key);
  if (path?.at(-1) === '') path.pop();
  const isPath = path?.every((part, index) => (index === 0 ? /^[^\s\]]+$/ : /^[^[]+$/).test(part));
  return isPath ? path : key.includes('.') ? key.split('.') : undefined;
}

export function readPath(source: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? readKey(value, key) : undefined), source);
}
