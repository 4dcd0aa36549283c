import { blockOf, childrenOf, firstEndingAfter, type Node, type SourceFile } from "@wdl-lint/core";
import { isLiteral } from "../source/blocks.js";
import { indentationAt, startsLine } from "../source/spaces.js";

/**
 * The indentation that a comment on a line of its own should have. Among statements that goes by
 * the depth of blocks, and inside an expression by the line of the bracket around it.
 */
export function indentationFor(source: SourceFile, offset: number, unit: string): string {
  const { text } = source;
  let level = 0;
  let statement: Node | undefined;
  let bracket: number | undefined;
  for (let node = childAt(source.tree, offset); node; node = childAt(node, offset)) {
    const block = blockOf(text, node);
    if (block && offset > block.open && !isLiteral(node)) {
      level += node.kind === "Call" && hasInputLineBefore(text, node, offset) ? 2 : 1;
      statement = undefined;
    } else if (node.kind !== "Conditional") {
      statement ??= node;
      if (block || BRACKETED.has(node.kind)) bracket = node.start;
    }
  }
  if (!statement) return unit.repeat(level);
  const base = indentationAt(source, statement.start);
  if (bracket === undefined) return base + unit;
  const around = indentationAt(source, bracket);
  // A bracket that begins a continued line should itself be indented.
  return (startsLine(text, bracket) && around.length <= base.length ? base + unit : around) + unit;
}

const BRACKETED = new Set(["Parenthesized", "PairLiteral", "FunctionCall", "Placeholder"]);

/** Whether a call has `input:` on a line of its own, under which its inputs are indented further. */
export function hasInputLineBefore(text: string, call: Node, offset: number): boolean {
  const keyword = call.kind === "Call" ? call.inputKeyword : undefined;
  return keyword !== undefined && keyword.start < offset && startsLine(text, keyword.start);
}

function childAt(parent: Node, offset: number): Node | undefined {
  const children = childrenOf(parent);
  const child = children[firstEndingAfter(children, offset)];
  return child && child.start <= offset ? child : undefined;
}
