import type { Node, SourceFile } from "@wdl-lint/core";
import { dedented } from "../text/indentation.js";
import { withoutLicence } from "./licence.js";

/** Comments on lines of their own, with no blank line between them. */
interface Run {
  readonly comments: string[];
  readonly start: number;
  end: number;
}

const DOC_COMMENT = /^#{2,3}(?!#)/;
/** `### Alignment ###` and `## ------` divide code, and describe nothing. */
const BANNER = /^#+[^#].*\s#{2,}\s*$|^#+\s*[-=*_~]{8,}\s*$/;

/** The `##` comments of a file, and the `###` comments of wdlTools, as Markdown. */
export class DocComments {
  /** What is said of the file as a whole. */
  readonly preamble: string;
  readonly #byNextCode = new Map<number, Run>();

  constructor(source: SourceFile) {
    const { text, tree } = source;
    const firstItem = tree.items[0]?.start ?? text.length;
    const [before, after] = [[] as Run[], [] as Run[]];
    for (const run of runsOf(source)) {
      const gap = /[ \t]*(?:\r\n?|\n)[ \t]*/y;
      gap.lastIndex = run.end;
      const next = gap.test(text) ? gap.lastIndex : run.end;
      const isAttached = /\S/.test(text.charAt(next));
      if (run.start < (tree.version?.start ?? 0)) before.push(run);
      else if (run.start < firstItem && (!isAttached || tree.items[0]?.kind === "Import"))
        after.push(run);
      else if (isAttached) this.#byNextCode.set(next, run);
    }
    // wdlTools and many of the Broad's files have it below the version.
    this.preamble = markdownOf(before) || markdownOf(after);
  }

  /** What the lines directly above a node say. */
  of({ start }: Node): string {
    const run = this.#byNextCode.get(start);
    return run ? markdownOf([run]) : "";
  }
}

function runsOf({ text, comments }: SourceFile): Run[] {
  const runs: Run[] = [];
  for (const { start, end, text: comment } of comments) {
    let margin = start;
    while (text[margin - 1] === " " || text[margin - 1] === "\t") margin--;
    if (!/^[\r\n]?$/.test(text.charAt(margin - 1))) continue;
    const last = runs.at(-1);
    if (last && /^(?:\r\n?|\n)$/.test(text.slice(last.end, margin))) {
      last.comments.push(comment);
      last.end = end;
    } else {
      runs.push({ comments: [comment], start, end });
    }
  }
  return runs;
}

function markdownOf(runs: readonly Run[]): string {
  const lines = runs.flatMap(({ comments }) => [...comments.flatMap(lineOf), ""]);
  return dedented(withoutLicence(lines))
    .replace(/^\s*\n/, "")
    .trimEnd();
}

function lineOf(comment: string): string[] {
  if (comment.trim() === "#") return [""];
  if (!DOC_COMMENT.test(comment)) return [];
  if (BANNER.test(comment)) return [""];
  // The Broad writes the items of an inner list with two dashes.
  return [comment.replace(/^#+ ?/, "").replace(/^- - (?!-)/, "  - ")];
}
