import type { HouseStyle, Node, SourceFile } from "@wdl-lint/core";
import type { Doc } from "prettier";
import type { FormatOptions } from "../options.js";

/** What the printing of any node may need. */
export interface Layout {
  readonly source: SourceFile;
  readonly options: FormatOptions;
  readonly style: HouseStyle;
  /** Whether a list that breaks ends in a comma, where every engine allows one. */
  readonly hasTrailingCommas: boolean;
  /** Prints a node without the comments around it, which are its parent's to place. */
  readonly print: (node: Node) => Doc;
}

export function createLayout(
  source: SourceFile,
  options: FormatOptions,
  print: (node: Node, layout: Layout) => Doc,
): Layout {
  const style = options.wdlStyle ?? "stjude";
  const hasTrailingCommas = style === "stjude" && options.trailingComma !== "none";
  const layout: Layout = {
    source,
    options,
    style,
    hasTrailingCommas,
    print: (node) => print(node, layout),
  };
  return layout;
}
