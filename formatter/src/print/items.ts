import { subjectOf, type Node } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { utils } from "prettier/doc";
import { commentsAt, handOver, isDirective, isIgnored } from "../comments/attached.js";
import {
  hasBlankAfter,
  hasBlankBefore,
  printAtLineEnd,
  printComment,
  printLines,
} from "../comments/print.js";
import {
  breakParent,
  concat,
  group,
  hardline,
  ifBreak,
  line,
  lineSuffix,
  verbatim,
} from "./builders.js";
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
  const docs: Doc[] = [];
  items.forEach((item, index) => {
    const before = index > 0 ? items[index - 1] : undefined;
    const comments = commentsAt(item, "before");
    const spacing = style.spacing(item, before ?? item);
    const wasApart = hasBlankBefore(source, Math.min(comments[0]?.start ?? Infinity, item.start));
    const isApart =
      spacing === "always" ||
      (wasApart && (spacing === "kept" || (spacing === "headed" && comments.length > 0)));
    const last = comments.at(-1);
    // Without its blank line, a `##` would document the item.
    const mayStandApart = spacing === "headed" ? last?.text.startsWith("##") : spacing !== "never";
    const staysAbove = last && mayStandApart && hasBlankAfter(source, last);
    if (before) docs.push(isApart ? [line, hardline] : line);
    if (last) docs.push(printLines(source, comments, spacing !== "never"), hardline);
    if (staysAbove) docs.push(hardline);
    const comma = index < items.length - 1 ? style.comma : style.lastComma;
    docs.push(printItem(layout, item, comma ?? ""));
    for (const comment of commentsAt(item, "below"))
      docs.push(hardline, printComment(source, comment));
  });
  const closing = commentsAt(parent, "close");
  if (!closing[0]) return docs;
  const gap =
    items.length === 0 ? "" : [hardline, hasBlankBefore(source, closing[0].start) ? hardline : ""];
  return [...docs, gap, printLines(source, closing)];
}

/** A directive at the end of a line covers that line. If the item breaks, it moves above. */
function printItem({ source, print }: Layout, item: Node, comma: Doc): Doc {
  const code = isIgnored(item) ? verbatim(source.textOf(item)) : print(item);
  const comment = commentsAt(item, "behind")[0];
  const mayStayBroken = (): boolean => source.textOf(item).includes("\n") && utils.canBreak(code);
  if (!comment || !isDirective(comment) || isIgnored(item) || mayStayBroken())
    return concat([code, comma, printAtLineEnd(source, item)]);
  const text = printComment(source, comment);
  const id = Symbol("item");
  const behind = ifBreak("", lineSuffix(["  ", text]), { groupId: id });
  return [group([ifBreak([text, line]), code], { id }), comma, behind, breakParent];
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
  const directive = comments.findIndex(isDirective);
  const candidates = comments.slice(0, directive < 0 ? undefined : directive);
  // Where several groups have headings, each goes with its own first item.
  const hasOtherGroups = items.slice(1).some((item) => {
    const [heading] = commentsAt(item, "before");
    return (
      heading && (subjectOf(heading) === "group" || hasBlankBefore(layout.source, heading.start))
    );
  });
  const last = candidates.findLastIndex(
    (comment) =>
      (subjectOf(comment) === "group" && !hasOtherGroups) || hasBlankAfter(layout.source, comment),
  );
  handOver(candidates.slice(0, last + 1), first, newFirst);
  return sorted;
}
