import { subjectOf, type Range, type Report, type SourceFile } from "@wdl-lint/core";
import { replace } from "../source/edits.js";
import {
  breaksIn,
  commentsIn,
  endOfLine,
  endsLine,
  spaceAfter,
  startsLine,
} from "../source/spaces.js";

/**
 * An item with its comments: those on the lines right above it, back to any directive, the one
 * that ends its line, and a `# !Name` below. Nothing if it shares a line with other code. `from` is
 * where its room begins.
 */
export function withComments(source: SourceFile, item: Range, from: number): Range | undefined {
  const { text } = source;
  const afterComma = text[item.end] === "," ? item.end + 1 : item.end;
  if (!startsLine(text, item.start) || !endsLine(text, afterComma)) return undefined;
  const above = commentsIn(source, { start: from, end: item.start });
  const own = above.slice(above.findLastIndex((comment) => subjectOf(comment) !== "next") + 1);
  let { start } = item;
  for (const comment of own.reverse()) {
    const isAttached =
      breaksIn(text, { start: comment.end, end: start }) === 1 || comment.text.startsWith("#@");
    if (isAttached && startsLine(text, comment.start)) start = comment.start;
  }
  const gap = spaceAfter(text, endOfLine(text, afterComma));
  const [below] = commentsIn(source, { start: gap.end, end: gap.end + 1 });
  const hasTrailer = below && breaksIn(text, gap) === 1 && subjectOf(below) === "previous";
  return { start, end: hasTrailer ? below.end : gap.start };
}

/**
 * The fix that puts `items` in the order of `sorted`, each with its comments. Headings stay where
 * they are, so the fix is unsafe if it takes an item out from under one.
 */
export function reorder<Item extends Range>(
  source: SourceFile,
  from: number,
  items: readonly Item[],
  sorted: readonly Item[],
): Pick<Report, "fix" | "fixKind"> {
  const places = new Map<Item, Range>();
  const groups = new Map<Item, number>();
  let group = 0;
  for (const [index, item] of items.entries()) {
    const start = items[index - 1]?.end ?? from;
    const place = withComments(source, item, start);
    if (!place) return {};
    const above = commentsIn(source, { start, end: place.start });
    if (above.some((comment) => subjectOf(comment) === "group")) group++;
    places.set(item, place);
    groups.set(item, group);
  }
  const pairs = items.map((item, index) => [item, sorted[index] ?? item] as const);
  const fix = pairs.flatMap((pair) => {
    const [place, other] = pair.map((item) => places.get(item));
    return place && other && place !== other ? replace(place, source.textOf(other)) : [];
  });
  const keepsGroups = pairs.every(([item, other]) => groups.get(item) === groups.get(other));
  return { fix, fixKind: keepsGroups ? "safe" : "unsafe" };
}

export function isSameOrder<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  return first.every((item, index) => item === second[index]);
}
