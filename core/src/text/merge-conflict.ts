import type { Range } from "./range.js";

export const MERGE_CONFLICT = "a merge conflict begins here; resolve it";

/** The first of the marks that git leaves where it could not merge. */
export function findMergeConflict(text: string): Range | undefined {
  const start = text.search(/^<{7} /m);
  return start >= 0 && /^>{7} /m.test(text) ? { start, end: start + 7 } : undefined;
}
