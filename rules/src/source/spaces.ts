import { firstEndingAfter, type Comment, type Range, type SourceFile } from "@wdl-lint/core";

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

function isBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** The white space, line breaks included, that ends at `end`. */
export function spaceBefore(text: string, end: number): Range {
  let start = end;
  while (isBlank(text[start - 1]) || isBreak(text[start - 1])) start--;
  return { start, end };
}

/** The white space, line breaks included, that begins at `start`. */
export function spaceAfter(text: string, start: number): Range {
  let end = start;
  while (isBlank(text[end]) || isBreak(text[end])) end++;
  return { start, end };
}

/** The spaces and tabs that end at `end`. */
export function blanksBefore(text: string, end: number): Range {
  let start = end;
  while (isBlank(text[start - 1])) start--;
  return { start, end };
}

export function breaksIn(text: string, { start, end }: Range): number {
  let count = 0;
  for (let index = start; index < end; index++) {
    if (text[index] === "\n" || (text[index] === "\r" && text[index + 1] !== "\n")) count++;
  }
  return count;
}

export function startsLine(text: string, offset: number): boolean {
  const { start } = blanksBefore(text, offset);
  return start === 0 || isBreak(text[start - 1]);
}

/** Whether nothing but a comment follows `offset` on its line. */
export function endsLine(text: string, offset: number): boolean {
  let next = offset;
  while (isBlank(text[next])) next++;
  return next === text.length || isBreak(text[next]) || text[next] === "#";
}

export function endOfLine(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isBreak(text[end])) end++;
  return end;
}

/** The line that holds `offset`, without its break. */
export function lineAt(source: SourceFile, offset: number): Range {
  return source.lines[source.positionAt(offset).line - 1] ?? { start: offset, end: offset };
}

/** The indentation of the line that holds `offset`. */
export function indentationAt(source: SourceFile, offset: number): string {
  const { start } = lineAt(source, offset);
  let end = start;
  while (isBlank(source.text[end])) end++;
  return source.text.slice(start, end);
}

/** One level of indentation, as the file itself has it. */
export function indentationUnit(source: SourceFile): string {
  for (const item of source.tree.items) {
    const first = "items" in item ? item.items[0] : undefined;
    if (first && startsLine(source.text, first.start))
      return indentationAt(source, first.start) || "    ";
  }
  return "    ";
}

/** The comments that begin within `range`. */
export function commentsIn({ comments }: SourceFile, { start, end }: Range): Comment[] {
  const firstFrom = (offset: number): number => {
    const index = firstEndingAfter(comments, offset);
    return (comments[index]?.start ?? offset) < offset ? index + 1 : index;
  };
  return comments.slice(firstFrom(start), firstFrom(end));
}

/** The stretches of white space in a range that holds only white space and comments. */
export function gapsIn(text: string, { start, end }: Range): Range[] {
  const gaps = [spaceAfter(text, start)];
  for (let next = gaps[0]?.end ?? end; next < end && text[next] === "#";) {
    const gap = spaceAfter(text, endOfLine(text, next));
    gaps.push(gap);
    next = gap.end;
  }
  return gaps;
}

/** The keyword with which a node begins. */
export function keywordOf(text: string, { start }: Range): Range {
  let end = start;
  while (/\w/.test(text.charAt(end))) end++;
  return { start, end };
}
