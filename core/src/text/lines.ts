import { firstEndingAfter, type Range } from "./range.js";

/** A place in a file. Both count from 1; the column counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Every line of `text`, without its line break. A final break is followed by an empty line. */
export function splitLines(text: string): Range[] {
  const lines: Range[] = [];
  let start = 0;
  let [feed, carriage] = [text.indexOf("\n"), text.indexOf("\r")];
  while (feed >= 0 || carriage >= 0) {
    const end = carriage >= 0 && (feed < 0 || carriage < feed) ? carriage : feed;
    lines.push({ start, end });
    start = end === carriage && feed === end + 1 ? end + 2 : end + 1;
    if (feed >= 0 && feed < start) feed = text.indexOf("\n", start);
    if (carriage >= 0 && carriage < start) carriage = text.indexOf("\r", start);
  }
  lines.push({ start, end: text.length });
  return lines;
}

export function positionAt(lines: readonly Range[], offset: number): Position {
  let index = Math.min(firstEndingAfter(lines, offset - 1), lines.length - 1);
  // An offset between the two characters of a CRLF belongs to the line that they end.
  if ((lines[index]?.start ?? 0) > offset) index--;
  return { line: index + 1, column: offset - (lines[index]?.start ?? 0) + 1 };
}

export function isLineBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** Whether only blanks stand between `offset` and the start of its line. */
export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || isLineBreak(text[before]);
}

/** The width of the indentation of the line that holds `offset`, with a tab as four. */
export function indentationAt(text: string, offset: number): number {
  let index = offset;
  while (index > 0 && !isLineBreak(text[index - 1])) index--;
  let width = 0;
  for (; text[index] === " " || text[index] === "\t"; index++) {
    width += text[index] === "\t" ? 4 : 1;
  }
  return width;
}
