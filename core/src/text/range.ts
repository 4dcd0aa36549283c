/** A stretch of a file's text, as UTF-16 offsets. `end` is not part of it. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A second place in the same file that helps to explain a fault. */
export interface RelatedRange extends Range {
  readonly message: string;
}

export function contains(range: Range, offset: number): boolean {
  return range.start <= offset && offset < range.end;
}

/** The index of the first of the sorted `ranges` that ends after `offset`, or their number. */
export function firstEndingAfter(ranges: readonly Range[], offset: number): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ranges[middle]?.end ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
