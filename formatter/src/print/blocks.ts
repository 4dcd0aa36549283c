import type { Node } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { commentsAt } from "../comments/attached.js";
import { printAtLineEnd } from "../comments/print.js";
import { group, hardline, ifBreak, indent, line, softline } from "./builders.js";
import { printItems, type ItemStyle } from "./items.js";
import type { Layout } from "./layout.js";

export interface BlockStyle extends ItemStyle {
  readonly brackets: "{}" | "[]" | "()";
  /** Whether it has one item to a line even if all would fit on one. */
  readonly isBroken?: boolean;
  /** Whether spaces stand inside the brackets when it is on one line. */
  readonly isPadded?: boolean;
}

/** Brackets around items, on one line if they fit and else on one each. */
export function printBlock(
  layout: Layout,
  node: Node,
  items: readonly Node[],
  style: BlockStyle,
): Doc {
  const [open, close] = [style.brackets.charAt(0), style.brackets.charAt(1)];
  const comment = printAtLineEnd(layout.source, node, "open");
  if (items.length === 0 && commentsAt(node, "close").length === 0)
    return comment === "" ? style.brackets : [open, comment, hardline, close];
  const edge = style.isPadded ? line : softline;
  return group(
    [open, comment, indent([edge, printItems(layout, node, items, style)]), edge, close],
    { shouldBreak: style.isBroken },
  );
}

/** Commas between the items of a list, and after the last if it breaks and `mayTrail`. */
export function commas(layout: Layout, mayTrail: boolean): Pick<ItemStyle, "comma" | "lastComma"> {
  return { comma: ",", lastComma: mayTrail && layout.hasTrailingCommas ? ifBreak(",") : "" };
}
