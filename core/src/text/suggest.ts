const LONGEST_NAME = 100;

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let allowed = name.length < 3 ? 0 : Math.min(Math.ceil(name.length / 3), 4);
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), allowed);
    if (distance <= allowed) {
      nearest = candidate;
      allowed = distance - 1;
    }
  }
  return nearest;
}

/** The end of a message, "; did you mean `x`?". It is empty if no candidate is close enough. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  return offer(nearestName(name, candidates));
}

/** The same, for a name that has been chosen already. */
export function offer(meant: string | undefined): string {
  return meant === undefined ? "" : `; did you mean \`${meant}\`?`;
}

/** Counts a swap of two neighbours as one edit, and gives up once `limit` is out of reach. */
function editDistance(from: string, to: string, limit: number): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current[column] = Math.min(
        (previous[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (previous[column - 1] ?? Infinity) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? (older[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    if (Math.min(...current) > limit) return Infinity;
    older = previous;
    previous = current;
  }
  return previous[to.length] ?? Infinity;
}
