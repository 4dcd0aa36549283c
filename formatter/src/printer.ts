import { childrenOf, type Node, type Range } from "@wdl-lint/core";
import type { Printer } from "prettier";
import { attachComment } from "./comments/attach.js";
import type { Attached } from "./comments/attached.js";
import { meaningOf } from "./meaning.js";
import type { Root } from "./parser.js";
import { createLayout } from "./print/layout.js";
import { printNode } from "./print/node.js";

const handle = (comment: Attached, _text: string, _options: unknown, root: Range): boolean => {
  attachComment(comment, root as Root);
  return true;
};

/** A `#!` line has to stay the first. */
function insertPragma(text: string): string {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return text.replace(/^(#!.*(?:\r\n?|\n))?\s*/, `$1# @format${lineEnd}${lineEnd}`);
}

/** Prettier's printer for WDL. Prettier attaches the comments, and throws if one is not printed. */
export const printer: Printer<Range> = {
  print(path, options) {
    // Prettier calls this for the root alone: the nodes below it are printed by `printNode`.
    const root = path.node as Root;
    return printNode(root, createLayout(root.source, options, printNode));
  },
  getCommentChildNodes: (node) => [...childrenOf(node as Node)],
  canAttachComment: () => true,
  willPrintOwnComments: () => true,
  printComment: (path) => (path.node as Attached).text,
  handleComments: { ownLine: handle, endOfLine: handle, remaining: handle },
  insertPragma,
  massageAstNode: Object.assign((root: Range) => ({ meaning: meaningOf((root as Root).source) }), {
    // For `--debug-check`, the whole tree is compared at its root.
    ignoredProperties: new Set(["version", "items", "source", "comments"]),
  }),
};
