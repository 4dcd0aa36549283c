import {
  blockOf,
  childrenOf,
  firstEndingAfter,
  nextCode,
  nodesAt,
  subjectOf,
  type Block,
  type Node,
} from "@wdl-lint/core";
import type { Root } from "../parser.js";
import { continuesChain } from "../print/chains.js";
import { attach, commentsAt, isDirective, isIgnored, type Attached } from "./attached.js";

type Lines = Omit<Block, "close">;

/** The parts of these are no items of a list or block, so `# prettier-ignore` is not for them. */
const PRINTS_OWN_OPERANDS = new Set(["BinaryOperation", "IfThenElse", "Parenthesized"]);

/**
 * Gives a comment to the nearest node that can begin or end a line. One from a place where no line
 * can end, as between a type and its name, moves up to stand before the item that held it.
 */
export function attachComment(comment: Attached, root: Root): void {
  const { text } = root.source;
  const nodes = nodesAt(root, comment.start);
  const ignored = nodes.find(
    (node, depth) => isIgnored(node) && !PRINTS_OWN_OPERANDS.has(nodes[depth - 1]?.kind ?? ""),
  );
  if (ignored) {
    // It is part of the text that is kept.
    comment.printed = true;
    return;
  }
  for (let depth = nodes.length - 1; depth >= 0; depth--) {
    const [node = root, child] = nodes.slice(depth, depth + 2);
    if (node.kind === "Conditional" && !child) {
      // Between `}` and `else`, it speaks of the clause that follows.
      const clause = node.clauses.find(({ start }) => start > comment.start) ?? node;
      comment.isHoisted = true;
      return attachAmong(comment, clause, linesOf(text, clause)?.items ?? [], false);
    }
    const lines = linesOf(text, node);
    if (!lines || comment.start < lines.open) continue;
    // The first operand shares its line with what comes before the whole chain.
    if (node.kind === "BinaryOperation" && child === node.left) continue;
    if (child) {
      comment.isHoisted = true;
      return attach(child, comment, "before");
    }
    return attachDirectly(comment, text, nodes, node, lines);
  }
}

/** For a comment that stands between the items of `parent`, the innermost of `nodes`. */
function attachDirectly(
  comment: Attached,
  text: string,
  nodes: readonly Node[],
  parent: Node,
  { open, items }: Lines,
): void {
  const lineStart = text.lastIndexOf("\n", comment.start) + 1;
  const endsCode = /\S/.test(text.slice(lineStart, comment.start));
  const above = PRINTS_OWN_OPERANDS.has(parent.kind)
    ? undefined
    : items[firstAfter(items, comment.start) - 1];
  if (above && isDirective(comment) && open >= lineStart) {
    // It covers its line, whose beginning is about to be parted from it.
    const owner = nodes.find((node) => node.start >= lineStart && isItem(text, nodes, node));
    comment.isHoisted = owner !== undefined;
    if (owner) return attach(owner, comment, "before");
  }
  const isRightBelow = above && !endsCode && !text.slice(above.end, lineStart - 1).includes("\n");
  if (isRightBelow && above.kind !== "VersionStatement" && subjectOf(comment) === "previous")
    return attach(above, comment, "below");
  attachAmong(comment, parent, items, endsCode);
}

/** Whether one of these nested nodes stands directly in a file or block. */
function isItem(text: string, nodes: readonly Node[], node: Node): boolean {
  const parent = nodes[nodes.indexOf(node) - 1];
  return (
    parent !== undefined &&
    (parent.kind === "Document" || (blockOf(text, parent)?.items.includes(node) ?? false))
  );
}

function attachAmong(
  comment: Attached,
  parent: Node,
  items: readonly Node[],
  endsCode: boolean,
): void {
  const next = firstAfter(items, comment.start);
  const [before, after] = [items[next - 1], items[next]];
  const last =
    parent.kind === "BinaryOperation" &&
    before?.kind === "BinaryOperation" &&
    continuesChain(parent)
      ? before.right
      : before;
  // A line ends in one comment, and the order of all must stay.
  const isFree = (node: Node, place: "behind" | "open"): boolean =>
    commentsAt(node, place).length === 0 &&
    commentsAt(after ?? parent, after ? "before" : "close").length === 0;
  const hasBrackets = parent.kind !== "IfThenElse" && parent.kind !== "Document";
  if (endsCode && last && isFree(last, "behind")) attach(last, comment, "behind");
  else if (endsCode && !before && hasBrackets && isFree(parent, "open"))
    attach(parent, comment, "open");
  else if (after) attach(after, comment, "before");
  else attach(parent, comment, "close");
}

/** The children of a node that stand on lines of their own when it breaks, and where they begin. */
function linesOf(text: string, node: Node): Lines | undefined {
  switch (node.kind) {
    case "Document":
    case "BinaryOperation":
    case "IfThenElse":
    case "PairLiteral":
    case "Parenthesized":
      return { open: node.start, items: childrenOf(node) };
    case "FunctionCall":
      return { open: nextCode(text, node.name.end), items: node.arguments };
    default:
      return blockOf(text, node);
  }
}

function firstAfter(items: readonly Node[], offset: number): number {
  const index = firstEndingAfter(items, offset);
  return (items[index]?.start ?? offset) < offset ? index + 1 : index;
}
