import type { Edit, Range, SourceFile } from "@wdl-lint/core";
import { replace } from "../source/edits.js";
import { breaksIn, commentsIn, endOfLine, endsLine, startsLine } from "../source/spaces.js";

/**
 * An item with its comments: those on the lines right above it, back to any directive, and the one
 * that ends its line. Nothing if it shares a line with other code. `from` is where its room begins.
 */
export function withComments(source: SourceFile, item: Range, from: number): Range | undefined {
  const { text } = source;
  const afterComma = text[item.end] === "," ? item.end + 1 : item.end;
  if (!startsLine(text, item.start) || !endsLine(text, afterComma)) return undefined;
  let { start } = item;
  for (const comment of commentsIn(source, { start: from, end: item.start }).reverse()) {
    const isAttached =
      breaksIn(text, { start: comment.end, end: start }) === 1 || comment.text.startsWith("#@");
    if (isAttached && startsLine(text, comment.start)) start = comment.start;
  }
  return { start, end: endOfLine(text, afterComma) };
}

/** The edits that put `items` in the order of `sorted`, each with its comments. */
export function reorder<Item extends Range>(
  source: SourceFile,
  from: number,
  items: readonly Item[],
  sorted: readonly Item[],
): Edit[] | undefined {
  const places = new Map<Item, Range>();
  for (const [index, item] of items.entries()) {
    const place = withComments(source, item, items[index - 1]?.end ?? from);
    if (!place) return undefined;
    places.set(item, place);
  }
  return items.flatMap((item, index) => {
    const [place, other] = [places.get(item), places.get(sorted[index] ?? item)];
    return place && other && place !== other ? replace(place, source.textOf(other)) : [];
  });
}

export function isSameOrder<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  return first.every((item, index) => item === second[index]);
}
