/**
 * Remembers a comparison of two definitions. Structs nest, so comparing two families of them
 * afresh at every member would take exponential time.
 */
export function memoizePairs<Key extends object, Result>(
  compare: (first: Key, second: Key) => Result,
): (first: Key, second: Key) => Result {
  const results = new WeakMap<Key, WeakMap<Key, Result>>();
  return (first, second) => {
    let row = results.get(first);
    if (!row) results.set(first, (row = new WeakMap()));
    const result = row.get(second) ?? compare(first, second);
    row.set(second, result);
    return result;
  };
}
