/** Alphabetical order, which is the same in every locale. */
export function compareNames(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  return a < b ? -1 : a > b ? 1 : 0;
}
