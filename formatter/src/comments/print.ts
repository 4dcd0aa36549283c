import type { Node, SourceFile } from "@wdl-lint/core";
import type { Doc } from "prettier";
import { breakParent, hardline, lineSuffix } from "../print/builders.js";
import { commentsAt, type Attached } from "./attached.js";

export function hasBlankBefore({ text }: SourceFile, offset: number): boolean {
  let breaks = 0;
  for (let index = offset - 1; index >= 0; index--) {
    if (text[index] === "\n") breaks++;
    else if (text[index] !== " " && !/\s/.test(text.charAt(index))) break;
  }
  return breaks > 1;
}

export function hasBlankAfter({ text }: SourceFile, comment: Attached): boolean {
  const blank = /\n[^\S\n]*\n/y;
  blank.lastIndex = comment.end;
  return !comment.isHoisted && blank.test(text);
}

/** `#!` and `#@` have meanings of their own, and the preamble is another tool's to read. */
export function printComment({ tree }: SourceFile, comment: Attached): string {
  comment.printed = true;
  const text = comment.text.trimEnd();
  return comment.start < (tree.version?.start ?? 0) ? text : text.replace(/^#+(?=[^#\s@!])/, "$& ");
}

/** Comments on lines of their own, with the blank lines between them if those are `kept`. */
export function printLines(source: SourceFile, comments: readonly Attached[], kept = true): Doc {
  return comments.map((comment, index) => {
    const before = comments[index - 1];
    const gap = !before
      ? breakParent
      : kept && hasBlankAfter(source, before)
        ? [hardline, hardline]
        : hardline;
    return [gap, printComment(source, comment)];
  });
}

/** The comments above a node inside an expression, each with its line break. */
export function printBefore(source: SourceFile, node: Node): Doc {
  const comments = commentsAt(node, "before");
  return comments.length === 0 ? "" : [printLines(source, comments, false), hardline];
}

export function printAtLineEnd(
  source: SourceFile,
  node: Node,
  place: "behind" | "open" = "behind",
): Doc {
  const comment = commentsAt(node, place)[0];
  return comment ? [lineSuffix(["  ", printComment(source, comment)]), breakParent] : "";
}
