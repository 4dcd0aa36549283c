import type { Range } from "../../text/range.js";

/**
 * Finds nodes in a list by their ranges. It is built many times faster than a `Map`, which has
 * to give each node a hash of its own, and it leaves the garbage collector nothing to follow.
 */
export class NodeIndex {
  readonly #nodes: readonly Range[];
  /** For each bucket its first node, and for each node the next in its bucket, counted from 1. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;

  constructor(nodes: readonly Range[]) {
    this.#nodes = nodes;
    const first = (this.#first = new Int32Array(2 * nodes.length + 1));
    const next = (this.#next = new Int32Array(nodes.length));
    for (let index = nodes.length - 1; index >= 0; index--) {
      const bucket = bucketOf(nodes[index] as Range, first.length);
      next[index] = first[bucket] ?? 0;
      first[bucket] = index + 1;
    }
  }

  /** As the list's own method. A rule in plain JavaScript may ask for a part that a node lacks. */
  indexOf(node: Range | undefined): number {
    if (!node) return -1;
    let index = (this.#first[bucketOf(node, this.#first.length)] ?? 0) - 1;
    while (index >= 0 && this.#nodes[index] !== node) index = (this.#next[index] ?? 0) - 1;
    return index;
  }
}

function bucketOf({ start, end }: Range, buckets: number): number {
  return (Math.imul(start * 31 + end, 0x9e3779b1) >>> 2) % buckets;
}
