/** The same function, run once for each argument. Give it a WeakMap where the arguments are nodes. */
export function remembered<Key, Result>(
  compute: (key: Key) => Result,
  results: Pick<Map<Key, Result>, 'has' | 'get'> & { set(key: Key, result: Result): unknown } = new Map(),
): (key: Key) => Result {
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}
