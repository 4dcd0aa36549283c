import { subjectOf, type Node } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commentsAt, handOver, isIgnored } from "../comments/attached.js";
import {
  hasBlankAfter,
  hasBlankBefore,
  printAtLineEnd,
  printComment,
  printLines,
} from "../comments/print.js";
import { hardline, line, verbatim } from "./builders.js";
import type { Layout } from "./layout.js";

/**
 * Whether a blank line stands before an item: `always`, `never`, if the source has one (`kept`), or
 * if the source has one and a comment heads the item (`headed`).
 */
export type Spacing = "always" | "never" | "kept" | "headed";

export interface ItemStyle {
  readonly spacing: (item: Node, before: Node) => Spacing;
  /** What follows each item but the last, and what follows the last. */
  readonly comma?: Doc;
  readonly lastComma?: Doc;
}

/** The items of a file or block with their comments, and then the comments that end it. */
export function printItems(
  layout: Layout,
  parent: Node,
  items: readonly Node[],
  style: ItemStyle,
): Doc[] {
  const { source } = layout;
  const docs = items.map((item, index): Doc => {
    const before = items[index - 1];
    const comments = commentsAt(item, "before");
    const spacing = style.spacing(item, before ?? item);
    const wasApart = hasBlankBefore(source, Math.min(comments[0]?.start ?? Infinity, item.start));
    const isApart =
      spacing === "always" ||
      (wasApart && (spacing === "kept" || (spacing === "headed" && comments.length > 0)));
    const last = comments.at(-1);
    const staysAbove =
      last && spacing !== "never" && spacing !== "headed" && hasBlankAfter(source, last);
    return [
      before ? [line, isApart ? hardline : ""] : "",
      last
        ? [printLines(source, comments, spacing !== "never"), hardline, staysAbove ? hardline : ""]
        : "",
      printUnlessIgnored(layout, item),
      (index < items.length - 1 ? style.comma : style.lastComma) ?? "",
      printAtLineEnd(source, item),
      commentsAt(item, "below").map((comment) => [hardline, printComment(source, comment)]),
    ];
  });
  const closing = commentsAt(parent, "close");
  if (!closing[0]) return docs;
  const gap =
    items.length === 0 ? "" : [hardline, hasBlankBefore(source, closing[0].start) ? hardline : ""];
  return [...docs, gap, printLines(source, closing)];
}

function printUnlessIgnored(layout: Layout, item: Node): Doc {
  return isIgnored(item) ? verbatim(layout.source.textOf(item)) : layout.print(item);
}

/** `sorted`, with a heading, or what a blank line parts from the first item, left at the top. */
export function keepingHeading<Item extends Node>(
  layout: Layout,
  items: readonly Item[],
  sorted: readonly Item[],
): readonly Item[] {
  const [first, newFirst] = [items[0], sorted[0]];
  if (!first || !newFirst || first === newFirst) return sorted;
  const comments = commentsAt(first, "before");
  const directive = comments.findIndex(({ text }) => text.startsWith("#@"));
  const candidates = comments.slice(0, directive < 0 ? undefined : directive);
  const last = candidates.findLastIndex(
    (comment) => subjectOf(comment) === "group" || hasBlankAfter(layout.source, comment),
  );
  handOver(candidates.slice(0, last + 1), first, newFirst);
  return sorted;
}
