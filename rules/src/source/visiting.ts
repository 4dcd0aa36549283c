import type { Node, NodeOf, Visitor, Visitors } from "@wdl-lint/core";

/** One visitor for several kinds of node. */
export function visiting<const Kind extends Node["kind"]>(
  kinds: readonly Kind[],
  visit: Visitor<NodeOf<Kind>>,
): Visitors {
  return Object.fromEntries(kinds.map((kind) => [kind, visit]));
}
