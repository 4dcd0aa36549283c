import { nextCode, type Comment, type Range, type SourceFile } from "@wdl-lint/core";
import { breaksIn, gapsIn, startsLine } from "../source/spaces.js";

/** `##` comments on lines that follow each other. */
export interface DocComment extends Range {
  readonly lines: readonly Comment[];
  readonly isPreamble: boolean;
  /** Where the code begins that it stands right above, unless a blank line parts them. */
  readonly target: number | undefined;
}

export function docCommentsOf({ text, comments, tree }: SourceFile): DocComment[] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    // A ruler of `#`, or a heading framed by them, is no documentation.
    if (!/^##(?!#)(?:\s|$)/.test(comment.text) || !startsLine(text, comment.start)) continue;
    const run = runs.at(-1);
    const last = run?.at(-1);
    const gap = last && gapsIn(text, { start: last.end, end: last.end })[0];
    if (run && gap?.end === comment.start && breaksIn(text, gap) === 1) run.push(comment);
    else runs.push([comment]);
  }
  const firstCode = nextCode(text, 0);
  return runs.map((lines) => {
    const [start, end] = [lines[0]?.start ?? 0, lines.at(-1)?.end ?? 0];
    const code = nextCode(text, end);
    const isAttached =
      code < tree.end &&
      gapsIn(text, { start: end, end: code }).every((gap) => breaksIn(text, gap) === 1);
    return {
      start,
      end,
      lines,
      isPreamble: start < firstCode,
      target: isAttached ? code : undefined,
    };
  });
}
