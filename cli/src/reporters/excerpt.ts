import { printable, type SourceFile, type Span } from "@wdl-lint/core";
import { widthOf } from "../terminal/text.js";

/** How much of a long line is shown before a span, of the span, and after it. */
const REACH = 100;

/** The first line of a span as a terminal shows it, and the cells before and of the span in it. */
export function excerptOf(
  source: SourceFile,
  span: Span,
): { line: string; before: number; width: number } {
  const range = source.lines[span.line - 1] ?? { start: 0, end: 0 };
  const start = Math.min(range.start + span.column - 1, range.end);
  const fullEnd = span.endLine > span.line ? range.end : range.start + span.endColumn - 1;
  const end = Math.min(fullEnd, start + REACH, range.end);
  const from = Math.max(range.start, start - REACH);
  const to = Math.min(range.end, end + REACH);

  const whole = source.text.slice(from, to);
  if (from === range.start && to === range.end && !/[^ -~]/.test(whole))
    return { line: whole, before: start - from, width: Math.max(end - start, 1) };

  const shown = (first: number, last: number): string =>
    printable(source.text.slice(first, last).replaceAll("\t", "    "));
  const head = (from > range.start ? "…" : "") + shown(from, start);
  const marked = shown(start, end);
  const tail = shown(end, to) + (to < range.end ? "…" : "");
  return { line: head + marked + tail, before: widthOf(head), width: Math.max(widthOf(marked), 1) };
}
