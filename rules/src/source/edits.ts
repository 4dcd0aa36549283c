import type { Edit, Range, SourceFile } from "@wdl-lint/core";
import { blanksBefore, breaksIn, commentsIn, spaceAfter, startsLine } from "./spaces.js";

export function replace({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

export function remove(range: Range): Edit {
  return replace(range, "");
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** A fix that rewrites `range` is offered only where no comment would go with it. */
export function unlessCommented<Fix>(source: SourceFile, range: Range, fix: Fix): Fix | undefined {
  return commentsIn(source, range).length === 0 ? fix : undefined;
}

/** Gives a stretch of white space this many line breaks, and keeps the indentation that ends it. */
export function withBreaks(text: string, gap: Range, count: number, indentation?: string): Edit {
  const kept =
    breaksIn(text, gap) > 0 ? text.slice(blanksBefore(text, gap.end).start, gap.end) : "";
  return replace(gap, "\n".repeat(count) + (indentation ?? kept));
}

/** Removes what ends a line, and the line too if that is all that it holds. */
export function removeToLineEnd(text: string, range: Range): Edit {
  const { start } = blanksBefore(text, range.start);
  if (!startsLine(text, range.start)) return remove({ start, end: range.end });
  const [lineEnd = ""] =
    /^[ \t]*(?:\r\n?|\n)?/.exec(text.slice(range.end, spaceAfter(text, range.end).end)) ?? [];
  return remove({ start, end: range.end + lineEnd.length });
}
